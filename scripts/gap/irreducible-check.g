# Holds `census irreducible` against GAP's own computations and its library of primitive groups.
# Set `census` to the binary. Any difference is an error.
Census := function(arguments)
  local output, stream;
  output := "";
  stream := OutputTextString(output, true);
  if Process(DirectoryCurrent(), census, InputTextNone(), stream, Concatenation(["irreducible"], arguments)) <> 0 then
    Error("census irreducible failed on ", arguments);
  fi;
  return SplitString(output, "\n");
end;;

Lines := {n, q, options} -> Census(Concatenation(["list", String(n), String(q)], options));;
Groups := {n, q, options} -> List(Lines(n, q, options), EvalString);;
# The order is the string after the keys n, q and order.
Orders := {n, q} -> List(Lines(n, q, ["--format", "json"]), line -> Int(SplitString(line, "\"")[8]));;
IsIrreducibleOver := {group, q} -> MTX.IsIrreducible(GModuleByMats(GeneratorsOfGroup(group), GF(q)));;

Require := function(holds, what...)
  if not holds then Error("GAP disagrees on ", what); fi;
end;;

# Functions inside the loops refer to these.
image := fail;; classes := fail;; groups := fail;;

# The library's records have the order and, in their third entry, solvability, so no group need be built.
total := 0;;
for degree in Filtered([2..4095], IsPrimePowerInt) do
  p := SmallestRootInt(degree);
  records := Filtered(List([1..NrPrimitiveGroups(degree)], k -> PRIMGrp(degree, k)), entry -> entry[3] >= 2);
  Require(SortedList(List(records, entry -> entry[2])) = degree * Orders(LogInt(degree, p), p), "degree", degree);
  total := total + Length(records);
od;
Print("The orders of ", total, " solvable primitive groups to degree 4095 are those of the library.\n");

for case in [[2, 5], [3, 3], [6, 2], [2, 13]] do
  degree := case[2] ^ case[1];
  expected := Filtered([1..NrPrimitiveGroups(degree)], k -> PRIMGrp(degree, k)[3] >= 2);
  Require(SortedList(List(Groups(case[1], case[2], ["--affine"]), PrimitiveIdentification)) = expected, "affine", case);
od;
Print("GAP identifies the affine groups as its solvable primitive groups, each once.\n");

# The whole lattice has the groups over subfields too, which no published count includes.
for q in [4, 8, 9] do
  image := NiceMonomorphism(GL(2, q));
  classes := Filtered(ConjugacyClassesSubgroups(Image(image)), class -> Size(Representative(class)) > 1 and
    IsSolvableGroup(Representative(class)) and IsIrreducibleOver(PreImage(image, Representative(class)), q));
  places := List(Groups(2, q, []), group -> PositionProperty(classes, class -> Image(image, group) in class));
  Require(SortedList(places) = [1..Length(classes)], "the subgroups of GL(2,q) for q =", q);
  Print("GL(2,", q, ") has ", Length(classes), " classes in GAP's subgroup lattice, and each is listed once.\n");
od;

Reset(GlobalMersenneTwister, 6);;
total := 0;;
for case in [[2, 13], [2, 25], [2, 27], [3, 4], [3, 9], [4, 3], [8, 2]] do
  n := case[1]; q := case[2];
  groups := Groups(n, q, []);
  orders := Orders(n, q);
  for k in List([1..5], i -> Random(1, Length(groups))) do
    group := groups[k];
    Require(Size(group) = orders[k] and IsSolvableGroup(group) and IsIrreducibleOver(group, q), "group", k, case);
    fresh := [];
    repeat Add(fresh, Random(group)); until Size(Group(fresh)) = Size(group);
    disguise := Group(fresh) ^ RandomInvertibleMat(n, GF(q));
    texts := List([disguise, group], G -> Concatenation("Group(", String(GeneratorsOfGroup(G)), ")"));
    matrix := EvalString(Census(Concatenation(["conjugate"], texts))[1]);
    Require(disguise ^ matrix = group, "the conjugator of group", k, case);
    total := total + 1;
  od;
od;
Print("GAP confirms ", total, " conjugators of its own disguises.\n");
Print("All agreed.\n");
QUIT;
