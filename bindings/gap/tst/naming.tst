gap> START_TEST("naming.tst");
gap> square := Group((1,2,3,4), (1,3));;

# T-numbers, on any points.
gap> CensusIdentification(square);
3
gap> CensusIdentification(Group((7,1000000,20,3), (7,20)));
3
gap> CensusIdentification(Group((), (2,4), (), (2,4)));
1
gap> numbers := CensusIdentification([SymmetricGroup(5), MathieuGroup(24), square, AlternatingGroup(47)]);
[ 5, 24680, 3, 5 ]
gap> IsMutable(numbers);
true
gap> CensusIdentification([]);
[  ]
gap> HasTransitiveIdentification(square);
false
gap> CensusIdentification(Group(()));
Error, CensusIdentification: the trivial group moves no points, and has no T-number
gap> CensusIdentification(Group((1,2), (3,4)));
Error, CensusIdentification: the group must be transitive on its moved points
gap> CensusIdentification(SymmetricGroup(48));
Error, CensusIdentification: the census has no T-numbers in degree 48; CensusFingerprint names a group of any degree
gap> CensusIdentification(SymmetricGroup(32));
Error, CensusIdentification: degree 32 has T-numbers only after `census numbers import` into the store that CENSUS_STORE names; CensusFingerprint needs none
gap> CensusIdentification(SymmetricGroup(65));
Error, CensusIdentification: the group moves 65 points, and the limit is 64
gap> CensusIdentification(CyclicGroup(4));
Error, CensusIdentification: the argument must be a permutation group, or a list of them
gap> CensusIdentification([square, "4T3"]);
Error, CensusIdentification: the argument must be a permutation group, or a list of them

# Fingerprints.
gap> CensusFingerprint(square);
"1-dbe8723e4cfcbd2ae98b850428d444ec"
gap> IsMutable(CensusFingerprint(square));
false
gap> List(Collected(CensusFingerprint([Group((1,2), (3,4)), Group((5,9), (1,7)), Group((1,2)(3,4)), Group(())])), Last) in
>    PermutationsList([2, 1, 1]);
true

# Conjugators, also where the moved points differ or overlap.
gap> Carries := {G, H} -> G ^ CensusConjugator(G, H) = H;;
gap> ForAll([(), (2,3), (1,5), (1,5)(2,6)(3,7)(4,8), (1,2,3,4,5,6), (4,100000)], x -> Carries(square, square ^ x));
true
gap> Carries(Group((1,2), (3,4,5)), Group((2,3,4), (5,9)));
true
gap> CensusConjugator(Group(()), TrivialGroup(IsPermGroup));
()
gap> List([Group(()), Group((1,2,3,4)), SymmetricGroup(5), SymmetricGroup(70)], G -> CensusConjugator(square, G));
[ fail, fail, fail, fail ]
gap> CensusConjugator(Group((1,2), (3,4)), Group((1,2)(3,4), (1,3)(2,4)));
fail
gap> CensusConjugator(square, (1,2));
Error, CensusConjugator: each group must be a permutation group

# Normalisers.
gap> N := CensusNormalizer(Group((2,40,7,9)));;
gap> [HasSize(N), Size(N), Group(GeneratorsOfGroup(N)) = Group((2,40,7,9), (2,7))];
[ true, 8, true ]
gap> List([Group(()), Group((1,2), (3,4,5), (6,7))], G -> Size(CensusNormalizer(G)));
[ 1, 48 ]
gap> Size(CensusNormaliser(Group(CycleFromList([1 .. 64] * 3)))) = 64 * 32;
true
gap> CensusNormalizer(3);
Error, CensusNormalizer: each group must be a permutation group

# A request and a list that are far longer than a terminal's buffers.
gap> many := Elements(Group(CycleFromList([1 .. 47]), PermList(List([1 .. 47], i -> (5 * i - 1) mod 47 + 1))));;
gap> [Length(many), CensusIdentification(Group(many))];
[ 2162, 4 ]
gap> Collected(CensusIdentification(List([1 .. 2000], i -> Group((1,2,3,i + 3), (1,3)))));
[ [ 3, 2000 ] ]
gap> STOP_TEST("naming.tst");
