# Prints a seeded sample of permutation groups as JSON Lines, each with the order of its normaliser in Sym(n).
#
#   gap -q -b normalisers.g </dev/null
#
# The sample: every class of subgroups of Sym(6) on 6 and on 7 points, transitive groups of degree up to 20,
# their point stabilisers, and random subgroups of direct products of two transitive groups.

Reset(GlobalMersenneTwister, 1);;
SetPrintFormattingStatus("*stdout*", false);

PrintCase := function(G, n)
  local cycles;
  G := G ^ Random(SymmetricGroup(n));
  cycles := List(GeneratorsOfGroup(G), g -> List(Cycles(g, MovedPoints(g)), c -> List(c, Int)));
  Print("{\"degree\":", n, ",\"generators\":", String(cycles), ",\"transitive\":", IsTransitive(G, [1..n]),
        ",\"normaliser_order\":\"", Size(Normalizer(SymmetricGroup(n), G)), "\"}\n");
end;;

RandomTransitive := n -> TransitiveGroup(n, Random(1, NrTransitiveGroups(n)));;

PrintSample := function()
  local class, n, i, G;
  for class in ConjugacyClassesSubgroups(SymmetricGroup(6)) do
    PrintCase(Representative(class), 6);
    PrintCase(Representative(class), 7);
  od;
  for n in [8, 9, 10, 12, 14, 15, 16, 18, 20] do
    for i in [1..12] do
      G := RandomTransitive(n);
      PrintCase(G, n);
      if n <= 12 then PrintCase(Stabilizer(G, 1), n); fi;
    od;
  od;
  for i in [1..100] do
    G := DirectProduct(RandomTransitive(Random([3..8])), RandomTransitive(Random([4, 6, 8])));
    PrintCase(Group(List([1..Random(1, 3)], j -> Random(G))), LargestMovedPoint(G));
  od;
end;;

PrintSample();
QUIT;
