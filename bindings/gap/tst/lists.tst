gap> START_TEST("lists.tst");
gap> Numbers := iterator -> List(iterator, CensusIdentification);;
gap> Fresh := G -> Group(GeneratorsOfGroup(G));;

# A group by its number.
gap> G := CensusGroup(12, 46);;
gap> [HasSize(G), Size(G), Size(Fresh(G)), TransitiveIdentification(G), CensusIdentification(Fresh(G))];
[ true, 72, 72, 46, 46 ]
gap> CensusGroup(7, 8);
Error, CensusGroup: there is no group 7T8: degree 7 has 7T1 to 7T7
gap> CensusGroup(1, 1);
Error, CensusGroup: no group moves just one point
gap> CensusGroup("7", 1);
Error, CensusGroup: the degree and the number must be positive integers

# What the groups know is true.
gap> groups := List(CensusGroups(12));;
gap> ForAll(groups, HasSize and HasCensusIdentification and HasTransitiveIdentification and HasCensusFingerprint);
true
gap> CensusIdentification(List(groups, Fresh)) = [1 .. 301] and Numbers(groups) = [1 .. 301];
true
gap> ForAll(groups, G -> Size(G) = Size(Fresh(G)) and CensusFingerprint(G) = CensusFingerprint(Fresh(G)));
true
gap> groups := List(CensusGroups(48, rec(top := "6T1")));;
gap> [Length(Set(groups, CensusFingerprint)), ForAll(groups, HasSize), ForAny(groups, HasCensusIdentification)];
[ 157, true, false ]
gap> NrMovedPoints(NextIterator(CensusGroups(63)));
63

# The iterator.
gap> iterator := CensusGroups(8);
<iterator of transitive groups>
gap> for i in [1 .. 20] do NextIterator(iterator); od;
gap> copy := ShallowCopy(iterator);;
gap> List([iterator, iterator, copy, iterator, copy], each -> CensusIdentification(NextIterator(each)));
[ 21, 22, 21, 23, 22 ]
gap> Numbers(copy) = [23 .. 50] and Numbers(iterator) = [24 .. 50];
true
gap> iterator := CensusGroups(2);;
gap> [IsDoneIterator(iterator), Size(NextIterator(iterator)), IsDoneIterator(iterator)];
[ false, 2, true ]
gap> NextIterator(iterator);
Error, CensusGroups: the iterator is exhausted

# More open iterators than GAP has pseudo-terminals, and than the process keeps.
gap> iterators := List([1 .. 70], i -> CensusGroups(4 + i mod 2));;
gap> List([1 .. 5], k -> Set(iterators, each -> CensusIdentification(NextIterator(each))));
[ [ 1 ], [ 2 ], [ 3 ], [ 4 ], [ 5 ] ]
gap> ForAll(iterators, IsDoneIterator);
true

# Other calls inside a loop, and a process that is replaced in the middle of one.
gap> seen := [];;
gap> for G in CensusGroups(10, rec(sort := false)) do
>      Add(seen, CensusIdentification(Fresh(G)));
>      NextIterator(CensusGroups(6));
>      if Length(seen) mod 10 = 0 then CensusStop(); fi;
>    od;
gap> seen = Numbers(CensusGroups(10, rec(sort := false))) and SortedList(seen) = [1 .. 45];
true

# An error in a condition loses no group.
gap> isFirst := true;;
gap> iterator := CensusGroups(4, function(G) if isFirst then isFirst := false; Error("once"); fi; return 1; end, 1);;
gap> NextIterator(iterator);
Error, once
gap> Numbers(iterator);
[ 1, 2, 3, 4, 5 ]

# The options.
gap> Numbers(CensusGroups(12, rec(elusive := true)));
[ 46, 47, 84, 181, 272 ]
gap> Numbers(CensusGroups(8, rec(primitive := true, soluble := false)));
[ 37, 43, 48, 49, 50 ]
gap> List([rec(minimal := true), rec(regular := true), rec(even := true), rec(abelian := false), rec(nilpotent := true),
>          rec(twoClosed := false), rec(two_closed := true), rec(transitivity := 2), rec(blockSize := 4),
>          rec(top := [2, 1]), rec(transitivity := 10^30)], options -> Numbers(CensusGroups(4, options)));
[ [ 1, 2 ], [ 1, 2 ], [ 2, 4 ], [ 3, 4, 5 ], [ 1, 2, 3 ], [ 4 ], [ 1, 2, 3, 5 ], [ 4, 5 ], [ 4, 5 ], [ 1, 2, 3 ], [  ] ]
gap> List([8, [4, 12], [5 .. 12], [24, 20 .. 12], "8..", "..8", [], 0, -4, 10^200, [1 .. 10^15], IsPrimePowerInt],
>         order -> Numbers(CensusGroups(4, rec(order := order))));
[ [ 3 ], [ 1, 2, 4 ], [ 3, 4 ], [ 4, 5 ], [ 3, 4, 5 ], [ 1, 2, 3 ], [  ], [  ], [  ], [  ], [ 1, 2, 3, 4, 5 ], [ 1, 2, 3 ] ]
gap> Collected(List(CensusGroups(48, Size, [96, 48, 7], rec(abelian := true)), Size));
[ [ 48, 5 ] ]
gap> Numbers(CensusGroups(4, IsAbelian, true, rec(abelian := false)));
[  ]
gap> wanted := [4];; iterator := CensusGroups(4, Exponent, wanted);; wanted[1] := 2;;
gap> Numbers(iterator);
[ 1, 3 ]
gap> List(CensusGroups(Size, 6), NrMovedPoints);
#I  CensusGroups: only the degrees up to 63 are searched
[ 3, 6, 6 ]

# Counts.
gap> List([1 .. 12], CensusNrGroups);
[ 0, 1, 2, 5, 5, 16, 7, 50, 34, 45, 8, 301 ]
gap> [CensusNrGroups([2 .. 7]), CensusNrGroups(48, rec(top := "6T1")), CensusNrGroups(8, Exponent, [2, 8], Size, 8)];
[ 36, 157, 2 ]

# Refusals.
gap> CensusGroups();
Error, CensusGroups: give a degree, or pairs of a function and a value
gap> CensusGroups(64);
Error, CensusGroups: degree 64 is not available: the range is 1 to 63
gap> CensusNrGroups("12");
Error, CensusNrGroups: the degree must be an integer, a list of integers or a function
gap> CensusGroups(4, IsAbelian);
Error, CensusGroups: the conditions must be pairs of a function and a value, and only a record of options may follow them
gap> CensusGroups(4, true, IsAbelian);
Error, CensusGroups: the conditions must be pairs of a function and a value, and only a record of options may follow them
gap> CensusGroups(4, IsPrimitive, 1);
Error, CensusGroups: IsPrimitive must be followed by true or false
gap> CensusGroups(4, rec(solveable := true));
Error, CensusGroups: there is no option solveable; the options are order, transitivity, primitive, solvable, nilpotent, abelian, regular, even, minimal, elusive, twoClosed, blockSize, top and sort
gap> CensusGroups(4, rec(even := fail));
Error, CensusGroups: even must be true or false
gap> CensusGroups(4, rec(blockSize := 2, block_size := 4));
Error, CensusGroups: an option is given in two spellings
gap> CensusGroups(4, rec(order := "8.. sort=true"));
Error, CensusGroups: as a string, order must be a range such as "64..256", "..256" or "64.."
gap> CensusGroups(12, rec(top := "6T1\n9 count degree=2"));
Error, CensusGroups: top must be a label such as "6T1", or a pair such as [6, 1]
gap> CensusGroups(12, rec(top := "6T17"));
Error, CensusGroups: there is no group 6T17: degree 6 has 6T1 to 6T16
gap> CensusGroups(12, rec(top := "5T1"));
Error, CensusGroups: blockSize and top fit none of the degrees: a degree is the block size, at least 2, times the degree of the top
gap> STOP_TEST("lists.tst");
