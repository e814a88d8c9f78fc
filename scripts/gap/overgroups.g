# Prints transitive groups that GAP builds with no code of ours, as starting points for the check by chance.
#
#   gap -q -b -o 4g -c 'degrees := [49 .. 63];;' overgroups.g </dev/null
#
# Each is L wr Sym(m) or L x Sym(m), with m >= 1. L is a primitive group, or a group between a simple group T and Aut(T)
# on the cosets of a subgroup, or likewise Aut(T) wr Sym(2). With `largest := 1000;;` only those T up to that order are taken.

if not IsBound(largest) then largest := infinity; fi;
points := Union(List(degrees, DivisorsInt));;

PrintProducts := function(L)
  local k, n, top, product;
  k := NrMovedPoints(L);
  for n in Filtered(degrees, n -> n mod k = 0) do
    if n = k then Print(Group(GeneratorsOfGroup(L)), "\n"); continue; fi;
    top := SymmetricGroup(n / k);
    Print(Group(GeneratorsOfGroup(WreathProduct(L, top))), "\n");
    product := Concatenation(
      List(GeneratorsOfGroup(L), g -> PermList(List([0 .. n - 1], x -> x - x mod k + (x mod k + 1) ^ g))),
      List(GeneratorsOfGroup(top), g -> PermList(List([0 .. n - 1], x -> ((QuoInt(x, k) + 1) ^ g - 1) * k + x mod k + 1))));
    Print(Group(product), "\n");
  od;
end;;

PrintCosetActions := function(G)
  local U;
  for U in LowIndexSubgroups(G, Maximum(points)) do
    if Index(G, U) in points and IsTrivial(Core(G, U)) then
      PrintProducts(Action(G, RightTransversal(G, U), OnRight));
    fi;
  od;
end;;

# A simple group that is imprimitive or intransitive here has a primitive action on at most half of the points.
# Alt(k) for k > 11 has no action on so few points but its natural one.
SimpleGroups := function()
  local socles, names;
  socles := List(AllPrimitiveGroups(NrMovedPoints, [5 .. QuoInt(Maximum(degrees), 2)]), Socle);
  socles := Filtered(socles, T -> Size(T) <= largest and IsSimpleGroup(T) and not IsAbelian(T));
  socles := Filtered(socles, T -> NrMovedPoints(T) <= 11 or not IsNaturalAlternatingGroup(T));
  names := List(socles, T -> IsomorphismTypeInfoFiniteSimpleGroup(T).name);
  return socles{Set(names, name -> Position(names, name))};
end;;

AutomorphismsAsPermutations := function(T)
  local A;
  A := Image(NiceMonomorphism(AutomorphismGroup(T)));
  return Image(SmallerDegreePermutationRepresentation(A));
end;;

# TomLib, if it is installed, gives the maximal subgroups of simple groups at once. It must download nothing.
SetUserPreference("AtlasRep", "AtlasRepAccessRemoteFiles", false);
SetPrintFormattingStatus("*stdout*", false);
Reset(GlobalMersenneTwister, 1);;
for k in Difference(points, [1]) do
  Perform(AllPrimitiveGroups(NrMovedPoints, k), PrintProducts);
od;
for T in SimpleGroups() do
  A := AutomorphismsAsPermutations(T);
  outer := NaturalHomomorphismByNormalSubgroup(A, PerfectResiduum(A));
  for class in ConjugacyClassesSubgroups(Image(outer)) do
    PrintCosetActions(PreImage(outer, Representative(class)));
  od;
  # Larger groups have no action of Aut(T) wr Sym(2) on so few points but the imprimitive ones.
  if Size(T) <= 168 then PrintCosetActions(WreathProduct(A, SymmetricGroup(2))); fi;
od;
QUIT;
