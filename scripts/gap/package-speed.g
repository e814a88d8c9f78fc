# Times one function of the GAP package against GAP's own, one call at a time, on disguised groups of one degree.
#
#   gap -q -b -c 'task := "normalizer";; degree := 24;; count := 50;; seed := 1;;' package-speed.g </dev/null
#
# The package must be installed. Each group gives a line: its T-number, our nanoseconds and GAP's. Each side gets
# groups of its own that know only their generators. The first line includes the start of the census process.

LoadPackage("TransitiveCensus", false);
Reset(GlobalMersenneTwister, seed);;
numbers := List([1 .. count], i -> Random(1, NrTransitiveGroups(degree)));;
symmetric := SymmetricGroup(degree);;

# Random generators of a random conjugate.
Disguised := function(G)
  local generators;
  generators := [Random(G)];
  while Size(Group(generators)) < Size(G) do Add(generators, Random(G)); od;
  return OnTuples(generators, Random(symmetric));
end;;

# `agree` takes the T-number, the two groups and the two answers.
contest := rec(
  identification := rec(
    ours := {G, H} -> CensusIdentification(G),
    theirs := {G, H} -> TransitiveIdentification(G),
    agree := {number, G, H, ours, theirs} -> ours = number and theirs = number),
  normalizer := rec(
    ours := {G, H} -> CensusNormalizer(G),
    theirs := {G, H} -> Normalizer(symmetric, G),
    agree := {number, G, H, ours, theirs} -> Size(ours) = Size(theirs) and Group(GeneratorsOfGroup(ours)) = theirs),
  conjugator := rec(
    ours := CensusConjugator,
    theirs := {G, H} -> RepresentativeAction(symmetric, G, H),
    agree := {number, G, H, ours, theirs} -> G ^ ours = H and G ^ theirs = H),
).(task);;

Timed := function(func, generators)
  local groups, start, answer;
  groups := List(generators, Group);
  start := NanosecondsSinceEpoch();
  answer := func(groups[1], groups[2]);
  return rec(nanoseconds := NanosecondsSinceEpoch() - start, answer := answer);
end;;

Compare := function(number)
  local generators, ours, theirs;
  generators := List([1, 2], i -> Disguised(TransitiveGroup(degree, number)));
  ours := Timed(contest.ours, generators);
  theirs := Timed(contest.theirs, generators);
  if not contest.agree(number, Group(generators[1]), Group(generators[2]), ours.answer, theirs.answer) then
    Error("the answers for ", degree, "T", number, " differ");
  fi;
  Print(number, " ", ours.nanoseconds, " ", theirs.nanoseconds, "\n");
end;;

Perform(numbers, Compare);
QuitGap(0);
