# GAP's side of `census info`: samples of groups, and its own value for each key.
# `scripts/compare-info-with-gap` and `scripts/speed/info` call the functions at the end.

## Samples. A case is a record with a degree and generators.

Case := function(G, degree)
  return rec(degree := degree, generators := GeneratorsOfGroup(G));
end;;

# A random conjugate on other generators. Multiplying one generator by another keeps the group, and needs no chain.
Disguised := function(case)
  local generators, x, i, step;
  generators := Concatenation(case.generators, [(), ()]);
  for step in [1 .. 40] do
    i := Random(1, Length(generators));
    generators[i] := generators[i] * generators[Random(Difference([1 .. Length(generators)], [i]))];
  od;
  x := Random(SymmetricGroup(case.degree));
  return rec(degree := case.degree, generators := List(generators, g -> g ^ x));
end;;

# GAP has quick methods for the symmetric and alternating groups, once it has been asked to recognise them.
GroupOf := function(case)
  local G;
  G := Group(case.generators);
  if NrMovedPoints(G) > 8 then
    IsNaturalSymmetricGroup(G);
    IsNaturalAlternatingGroup(G);
  fi;
  return G;
end;;

IsNumbered := degree -> degree <= 47 and degree <> 32;;

# The groups of the census with this top group.
CensusPart := function(degree, top)
  local text, stream, status;
  text := "";
  stream := OutputTextString(text, false);
  status := Process(DirectoryCurrent(), GAPInfo.SystemEnvironment.CENSUS, InputTextNone(), stream,
                    ["groups", String(degree), "--top", top]);
  CloseStream(stream);
  if status <> 0 then Error("census groups failed for the top ", top); fi;
  return SplitString(text, "\n");
end;;

# Where the library has no list: a group from a part whose top is among the first of its degree, which makes it cheap.
TransitiveCase := function(degree)
  local blocks, part;
  if degree = 1 then return Case(Group(()), 1); fi;
  if IsNumbered(degree) then return Case(TransitiveGroup(degree, Random(1, NrTransitiveGroups(degree))), degree); fi;
  if IsPrime(degree) then return Case(PrimitiveGroup(degree, Random(1, NrPrimitiveGroups(degree))), degree); fi;
  repeat
    blocks := Random(Difference(DivisorsInt(degree), [1, degree]));
    part := CensusPart(degree, Concatenation(String(blocks), "T", String(Random(1, Minimum(30, NrTransitiveGroups(blocks))))));
  until not IsEmpty(part);
  return Case(EvalString(Random(part)), degree);
end;;

# A few random elements of a direct product, whose factors may repeat, with up to two fixed points.
IntransitiveCase := function()
  local factors, product;
  factors := List([1, 2], i -> Group(TransitiveCase(Random(2, 8)).generators));
  product := DirectProduct(List([1 .. Random(2, 4)], i -> Random(factors)));
  return Case(Group(List([1 .. Random(1, 3)], i -> Random(product) ^ Random(1, 3))),
              LargestMovedPoint(product) + Random(0, 2));
end;;

TransitiveSample := function(degrees, count)
  return Concatenation(List(degrees, degree -> List([1 .. count], i -> TransitiveCase(degree))));
end;;

IntransitiveSample := count -> List([1 .. count], i -> IntransitiveCase());;

# It leaves out the symmetric and alternating groups past degree 24, whose many cycle types would take most of the time.
PrimitiveSample := function(degrees)
  local isKept;
  isKept := G -> NrMovedPoints(G) <= 24 or Size(G) < Factorial(NrMovedPoints(G)) / 2;
  return List(Filtered(AllPrimitiveGroups(NrMovedPoints, degrees), isKept), G -> Case(G, NrMovedPoints(G)));
end;;

# Magma's form, which states the degree.
WriteCases := function(file, cases)
  local line;
  line := case -> Concatenation("PermutationGroup< ", String(case.degree), " | ",
    JoinStringsWithSeparator(List(Filtered(case.generators, g -> g <> ()), String), ", "), " >\n");
  FileString(file, Concatenation(List(cases, line)));
end;;

## Values. Each function takes the group and its points, and `fail` stands for null.

Label := function(G, points)
  if not IsNumbered(Length(points)) or not IsTransitive(G, points) then return fail; fi;
  if Length(points) = 1 then return "1T1"; fi;
  return Concatenation(String(Length(points)), "T", String(TransitiveIdentification(G)));
end;;

BlockSystems := function(G, points)
  local blocks;
  if Length(points) = 1 or not IsTransitive(G, points) then return []; fi;
  blocks := List(AllBlocks(G), Set);
  SortBy(blocks, block -> [Length(block), block]);
  return List(blocks, block -> Set(Orbit(G, block, OnSets)));
end;;

WithActions := function(G, system)
  return rec(blocks := system, top := Label(Action(G, system, OnSets), [1 .. Length(system)]),
             ("local") := Label(Action(Stabilizer(G, system[1], OnSets), system[1]), [1 .. Length(system[1])]));
end;;

# The elements that keep a set of ordered pairs, which must lie in one orbit.
StabiliserOfPairs := function(G, set)
  local pairs, action;
  pairs := Set(Orbit(G, set[1], OnTuples));
  if Length(pairs) = Length(set) then return G; fi;
  action := ActionHomomorphism(G, pairs, OnTuples, "surjective");
  return PreImage(action, Stabilizer(Image(action), Set(set, pair -> Position(pairs, pair)), OnSets));
end;;

# GAP's TwoClosure needs a transitive group. Otherwise this takes the stabiliser of each orbital in turn.
Closure := function(G, points)
  local orbital, closure;
  if not IsBound(G!.closure) then
    if Length(points) > 1 and IsTransitive(G, points) then
      closure := TwoClosure(G);
    else
      closure := Group(Concatenation(List(Orbits(G, points), orbit -> GeneratorsOfGroup(SymmetricGroup(orbit)))), ());
      for orbital in Orbits(G, Tuples(points, 2), OnTuples) do closure := StabiliserOfPairs(closure, orbital); od;
    fi;
    G!.closure := closure;
  fi;
  return G!.closure;
end;;

SimpleName := function(S)
  local type, name;
  type := IsomorphismTypeInfoFiniteSimpleGroup(S);
  name := function(family, dimension, field)
    return Concatenation(family, "(", String(dimension), ",", String(field), ")");
  end;
  if type.series = "Z" then return Concatenation("C", String(type.parameter));
  elif type.series in ["A", "Spor"] then return type.shortname;
  elif Size(S) = 168 then return "PSL(2,7)";
  elif Size(S) = 25920 then return "PSU(4,2)";
  elif type.series = "L" then return name("PSL", type.parameter[1], type.parameter[2]);
  elif type.series = "2A" then return name("PSU", type.parameter[1] + 1, type.parameter[2]);
  elif type.series in ["B", "C"] and type.parameter[2] = 2 then return name("PSp", 2 * type.parameter[1], 2);
  fi;
  return type.name;
end;;

CompositionFactors := function(G, points)
  local series, factors, i, order;
  if NrMovedPoints(G) > 8 and (IsNaturalSymmetricGroup(G) or IsNaturalAlternatingGroup(G)) then
    factors := [rec(name := SimpleName(AlternatingGroup(NrMovedPoints(G))), order := String(Factorial(NrMovedPoints(G)) / 2))];
    if IsNaturalSymmetricGroup(G) then Add(factors, rec(name := "C2", order := "2"), 1); fi;
    return factors;
  fi;
  series := CompositionSeries(G);
  factors := [];
  for i in [2 .. Length(series)] do
    order := Size(series[i - 1]) / Size(series[i]);
    if IsPrime(order) then Add(factors, [order, Concatenation("C", String(order))]);
    else Add(factors, [order, SimpleName(series[i - 1] / series[i])]);
    fi;
  od;
  return List(SortedList(factors), factor -> rec(name := factor[2], order := String(factor[1])));
end;;

# Null just where docs/properties.md says so.
CycleTypes := function(G, points)
  local terms, types, term;
  terms := List(ConjugacyClasses(G), class -> [SortedList(CycleLengths(Representative(class), points)), Size(class)]);
  types := [];
  for term in SortedList(terms) do
    if not IsEmpty(types) and Last(types)[1] = term[1] then Last(types)[2] := Last(types)[2] + term[2];
    else Add(types, term);
    fi;
  od;
  if Size(G) > 10 ^ 12 and Length(types) > 100000 then return fail; fi;
  return List(types, type -> rec(type := type[1], count := String(type[2])));
end;;

IsMinimal := function(G, points)
  local isWitness;
  if not IsTransitive(G, points) then return false; fi;
  if Length(points) in [2 .. 30] then return TransitiveIdentification(G) in MinimalTransitiveIndices(Length(points)); fi;
  isWitness := H -> IsTransitive(H, points) and Size(H) < Size(G);
  return not (ForAny([1 .. 20], i -> isWitness(Group(List([0 .. i mod 4], j -> Random(G) ^ Random(1, 3)))))
              or ForAny(MaximalSubgroupClassReps(G), isWitness));
end;;

IsElusive := function(G, points)
  local hasDerangingPower;
  hasDerangingPower := g -> ForAny(PrimeDivisors(Order(g)), p -> NrMovedPoints(g ^ (Order(g) / p)) = Length(points));
  return Length(points) > 1 and IsTransitive(G, points) and not ForAny([1 .. 50], i -> hasDerangingPower(Random(G)))
    and not ForAny(ConjugacyClasses(G), class -> hasDerangingPower(Representative(class)));
end;;

Values := rec(
  degree := {G, points} -> Length(points),
  order := {G, points} -> String(Size(G)),
  label := Label,
  transitive := IsTransitive,
  solvable := {G, points} -> IsSolvableGroup(G),
  primitive := {G, points} -> IsTransitive(G, points) and IsPrimitive(G, points),
  normaliser_order := {G, points} -> String(Size(Normalizer(SymmetricGroup(points), G))),
  small_group := function(G, points)
    if Length(points) < 64 and IsTransitive(G, points) and Size(G) = Length(points) then return IdGroup(G)[2]; fi;
    return fail;
  end,
  orbits := {G, points} -> Set(Orbits(G, points), Set),
  even := {G, points} -> ForAll(GeneratorsOfGroup(G), g -> SignPerm(g) = 1),
  abelian := {G, points} -> IsAbelian(G),
  nilpotent := {G, points} -> IsNilpotentGroup(G),
  transitivity := Transitivity,
  subdegrees := function(G, points)
    if not IsTransitive(G, points) then return fail; fi;
    return SortedList(OrbitLengths(Stabilizer(G, 1), points));
  end,
  centraliser_order := {G, points} -> String(Size(Centralizer(SymmetricGroup(points), G))),
  centre_order := {G, points} -> String(Size(Centre(G))),
  abelian_invariants := {G, points} -> SortedList(AbelianInvariants(G)),
  composition_factors := CompositionFactors,
  block_systems := {G, points} -> List(BlockSystems(G, points), system -> WithActions(G, system)),
  cycle_types := CycleTypes,
  two_closure := function(G, points)
    if not IsNumbered(Length(points)) then return fail; fi;
    return Label(Closure(G, points), points);
  end,
  two_closure_order := {G, points} -> String(Size(Closure(G, points))),
  minimal := IsMinimal,
  elusive := IsElusive,
);;

## Tests, for the keys that have no one value in GAP. Each takes the answer too.

FromCycles := cycles -> Product(cycles, CycleFromList, ());;

IsConjugatorRight := function(G, points, answer)
  return G ^ FromCycles(answer.conjugator) = Group(List(answer.generators, FromCycles), ());
end;;

# A group that is not simple, from a name such as "C4 x C2", "D4", "F5", "C7:C3" or "PGL(2,7)".
NamedGroup := function(name)
  local numbers, affine;
  numbers := List(SplitString(name, "", " x:(),ACDFGLMPQS"), Int);
  affine := function(p, k)
    return Group(List([x -> x + 1, x -> x * PrimitiveRootMod(p) ^ ((p - 1) / k)],
                      map -> PermList(List([0 .. p - 1], x -> map(x) mod p + 1))));
  end;
  if ':' in name then return affine(numbers[1], numbers[2]);
  elif name[1] = 'F' then return affine(numbers[1], numbers[1] - 1);
  elif name[1] = 'C' then return AbelianGroup(numbers);
  elif name[1] = 'D' then return DihedralGroup(2 * numbers[1]);
  elif name[1] = 'S' then return SymmetricGroup(numbers[1]);
  elif name = "A4" then return AlternatingGroup(4);
  elif name = "Q8" then return QuaternionGroup(8);
  elif name = "M10" then return MathieuGroup(10);
  elif StartsWith(name, "PGL(") then return PGL(numbers[1], numbers[2]);
  fi;
  Error("unknown name ", name);
end;;

IsNameRight := function(G, points, answer)
  local name, named, field;
  name := answer.name;
  if name = fail then return not (IsAbelian(G) or IsSimpleGroup(G) or IsDihedralGroup(G) or IsSymmetricGroup(G)); fi;
  if not IsTrivial(G) and IsSimpleGroup(G) then return name = SimpleName(G); fi;
  if StartsWith(name, "AGL(") then
    field := PrimePGroup(Socle(G));
    return IsPrimitive(G, points) and IsAbelian(Socle(G))
      and Size(G) = Length(points) * Size(GL(LogInt(Length(points), field), field))
      and name = Concatenation("AGL(", String(LogInt(Length(points), field)), ",", String(field), ")");
  fi;
  named := NamedGroup(name);
  if Size(named) <> Size(G) then return false;
  elif name[1] = 'S' then return IsSymmetricGroup(G);
  elif IsAbelian(named) then return IsAbelian(G) and AbelianInvariants(G) = AbelianInvariants(named);
  elif IsPermGroup(named) and MovedPoints(named) = points and ForAll([G, named], H -> IsPrimitive(H, points))
       and PrimitiveIdentification(G) = PrimitiveIdentification(named) then return true;
  fi;
  return IsomorphismGroups(G, named) <> fail;
end;;

Tests := rec(
  generators := IsConjugatorRight,
  conjugator := IsConjugatorRight,
  # GAP cannot compute it. It must be that of the group before it was disguised.
  fingerprint := {G, points, answer} -> answer.fingerprint = answer.undisguised_fingerprint,
  blocks := function(G, points, answer)
    local systems;
    systems := BlockSystems(G, points);
    if IsEmpty(systems) then return answer.blocks = fail; fi;
    return answer.blocks in systems and Length(answer.blocks) = Length(systems[1]);
  end,
  name := IsNameRight,
  cycle_types_reason := {G, points, answer} -> IsBound(answer.cycle_types_reason) = (answer.cycle_types = fail),
);;

AllKeys := Concatenation(SortedList(RecNames(Values)), SortedList(RecNames(Tests)));;

## What the scripts call.

# Writes the cases to `directory` as they are and disguised, and returns them disguised.
WriteSample := function(directory, cases)
  local disguised;
  disguised := List(cases, Disguised);
  WriteCases(Concatenation(directory, "/undisguised"), cases);
  WriteCases(Concatenation(directory, "/groups"), disguised);
  return disguised;
end;;

# Goes through each key of each case, but for the first `done`. It prints a line before each, and one after.
Confirm := function(cases, answers, keys, done)
  local i, key, G, points, answer, unknown, isRight;
  SetPrintFormattingStatus("*stdout*", false);
  if Length(answers) <> Length(cases) then Error("not one answer for each group"); fi;
  for i in [QuoInt(done, Length(keys)) + 1 .. Length(cases)] do
    G := GroupOf(cases[i]);
    points := [1 .. cases[i].degree];
    answer := answers[i];
    unknown := Difference(RecNames(answer), Concatenation(AllKeys, ["undisguised_fingerprint"]));
    if not IsEmpty(unknown) then Error("no test for the keys ", unknown); fi;
    for key in keys{[Maximum(0, done - (i - 1) * Length(keys)) + 1 .. Length(keys)]} do
      Print("trying ", key, " ", i, " ", Length(points), "\n");
      if IsBound(Values.(key)) then isRight := Values.(key)(G, points) = answer.(key);
      else isRight := Tests.(key)(G, points, answer);
      fi;
      if isRight then Print("right\n"); else Print("wrong\n"); fi;
    od;
  od;
  Print("finished\n");
end;;

# Prints the CPU milliseconds of each key that has a value. One key may use what GAP remembers from another.
PrintTimes := function(cases)
  local groups, key, start, i;
  groups := List(cases, case -> Group(case.generators));
  for key in SortedList(RecNames(Values)) do
    start := Runtime();
    for i in [1 .. Length(cases)] do Values.(key)(groups[i], [1 .. cases[i].degree]); od;
    Print(key, " ", Runtime() - start, "\n");
  od;
end;;
