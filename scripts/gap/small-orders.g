# Prints the numbers of transitive groups of degree n and order n, 2n, 3n, ..., from the SmallGroups library alone.
#
#   gap -q -b -c 'degree := 50;; largest := 6;;' small-orders.g </dev/null
#
# The faithful transitive actions of a group correspond to its core-free subgroups, up to automorphisms.

Actions := function(G, stabiliserOrder)
  local subgroups, automorphisms, orbit, count;
  subgroups := Filtered(List(ConjugacyClassesSubgroups(G), Representative),
                        U -> Size(U) = stabiliserOrder and IsTrivial(Core(G, U)));
  if Length(subgroups) <= 1 then return Length(subgroups); fi;
  automorphisms := GeneratorsOfGroup(AutomorphismGroup(G));
  subgroups := Set(subgroups, AsSSortedList);
  count := 0;
  while subgroups <> [] do
    orbit := Orbit(Group(automorphisms), subgroups[1], automorphisms, automorphisms,
                   {elements, a} -> Set(elements, x -> Image(a, x)));
    subgroups := Filtered(subgroups, U -> not U in orbit);
    count := count + 1;
  od;
  return count;
end;;

counts := List([1 .. largest], s -> Sum(AllSmallGroups(degree * s), G -> Actions(G, s)));;
Print(JoinStringsWithSeparator(counts, " "), "\n");
QUIT;
