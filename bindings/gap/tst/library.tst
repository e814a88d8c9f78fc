# The package against GAP's own functions, and its library of transitive groups.
gap> START_TEST("library.tst");
gap> Label := G -> [NrMovedPoints(G), TransitiveIdentification(G)];;
gap> Agrees := function(conditions)
>      local theirs;
>      theirs := List(CallFuncList(AllTransitiveGroups, conditions), Label);
>      return not IsEmpty(theirs) and List(CallFuncList(CensusGroups, conditions), Label) = theirs
>             and CallFuncList(CensusNrGroups, conditions) = Length(theirs);
>    end;;
gap> Filtered([
>      [], [IsSolvableGroup, true, Size, [1 .. 100]], [IsSolvable, false], [Size, 24], [Order, [8, 60, 72]],
>      [Size, IsOddInt], [Size, [1 .. 50], Size, [12, 24 .. 96]], [IsPrimitive, true], [IsPrimitive, false],
>      [IsRegular, true], [IsSemiRegular, false], [IsAbelian, true], [IsAbelian, [true, false]],
>      [IsAbelian, truth -> not truth], [IsNilpotentGroup, true], [IsNilpotent, false], [IsCyclic, true],
>      [IsCyclic, false], [IsPGroup, true], [SignPermGroup, 1], [SignPermGroup, [-1]], [Transitivity, 1],
>      [Transitivity, [3, 7]], [Transitivity, 8], [Transitivity, IsEvenInt], [AbelianInvariants, [2, 2]],
>      [AbelianInvariants, [[2], [3]]], [G -> Size(Centre(G)), size -> size > 2], [NrMovedPoints, [6, 4]],
>    ], conditions -> not Agrees(Concatenation([NrMovedPoints, [2 .. 8]], conditions)));
[  ]
gap> Agrees([Size, [1 .. 200], NrMovedPoints, [12, 18], IsNilpotentGroup, false]);
true
gap> List(CensusGroups(NrMovedPoints, degree -> degree < 4), Label);
#I  CensusGroups: only the degrees up to 63 are searched
[ [ 2, 1 ], [ 3, 1 ], [ 3, 2 ] ]

# Disguised groups keep their numbers, and are conjugate to the census's own.
gap> IsNamed := function(degree, number)
>      local G, ours;
>      G := Group(GeneratorsOfGroup(TransitiveGroup(degree, number))) ^ Random(SymmetricGroup(80));
>      ours := CensusGroup(degree, number);
>      return CensusIdentification(G) = number and G ^ CensusConjugator(G, ours) = ours;
>    end;;
gap> Filtered([2 .. 23], degree -> not ForAll([1 .. 3], i -> IsNamed(degree, Random(1, NrTransitiveGroups(degree)))));
[  ]

# Every class of subgroups of Sym(5), against GAP's own answers.
gap> classes := List(ConjugacyClassesSubgroups(SymmetricGroup(5)), Representative);;
gap> moved := List(classes, G -> G ^ Random(SymmetricGroup(9)));;
gap> List(classes, G -> PositionsProperty(moved, H -> CensusConjugator(G, H) <> fail)) = List([1 .. 19], i -> [i]);
true
gap> ForAll([1 .. 19], i -> classes[i] ^ CensusConjugator(classes[i], moved[i]) = moved[i]);
true
gap> IsRight := function(G)
>      local ours, theirs;
>      ours := CensusNormalizer(G);
>      theirs := Normalizer(SymmetricGroup(MovedPoints(G)), G);
>      return HasSize(ours) and Size(ours) = Size(theirs) and Group(GeneratorsOfGroup(ours), ()) = theirs;
>    end;;
gap> ForAll(moved, IsRight);
true
gap> STOP_TEST("library.tst");
