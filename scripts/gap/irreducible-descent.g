# The speed baseline for `census irreducible list`: Eick and Höfling's Algorithm 1, plainly, with GAP's own routines.
#
# Set n, q, `file`, which holds the maximal groups one a line, and `limit`, in CPU milliseconds. Being given the maximal
# groups spares GAP their construction. Prints the classes found, the milliseconds, and whether the descent finished.
start := Runtime();;
vectors := Difference(GF(q)^n, [Zero(GF(q)^n)]);;
action := ActionHomomorphism(GL(n, q), vectors, OnRight, "surjective");;
ambient := Image(action);;
basis := List(IdentityMat(n, GF(q)), row -> Position(vectors, row));;
AsMatrix := perm -> ImmutableMatrix(GF(q), vectors{OnTuples(basis, perm)});;

# Algorithm 2, step 1: the length, the order and the characteristic polynomial of each class of elements.
Invariants := function(pc, toPerm)
  return SortedList(List(ConjugacyClasses(pc), class -> [Size(class), Order(Representative(class)),
    CoefficientsOfUnivariatePolynomial(CharacteristicPolynomial(AsMatrix(toPerm(Representative(class)))))]));
end;;

# Functions inside the loop refer to these.
image := fail;; group := fail;; invariants := fail;;
found := [];;
finished := true;;
for line in SplitString(StringFile(file), "\n") do
  top := Group(List(GeneratorsOfGroup(EvalString(line)), matrix -> Permutation(matrix, vectors, OnRight)));
  image := IsomorphismSpecialPcGroup(top);
  toPerm := element -> PreImagesRepresentative(image, element);
  pending := [Image(image)];
  while finished and not IsEmpty(pending) do
    pc := Remove(pending);
    generators := List(SmallGeneratingSet(pc), toPerm);
    if not IsEmpty(generators) and MTX.IsIrreducible(GModuleByMats(List(generators, AsMatrix), GF(q))) then
      group := SubgroupNC(ambient, generators);
      SetSize(group, Size(pc));
      invariants := Invariants(pc, toPerm);
      if ForAll(found, old -> old[1] <> invariants or RepresentativeAction(ambient, group, old[2]) = fail) then
        Add(found, [invariants, group]);
        Append(pending, MaximalSubgroupClassReps(pc));
      fi;
    fi;
    finished := Runtime() - start < limit;
  od;
od;
Print(Length(found), " ", Runtime() - start, " ", finished, "\n");
QUIT;
