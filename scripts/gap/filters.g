# Counts the groups of GAP's library that pass each filter of `census groups`. A line has the degree, the count and the flags.

# A power of a random element nearly always shows that a group is not elusive.
IsElusive := function(group, n)
  local HasDerangedPower;
  HasDerangedPower := x -> ForAny(PrimeDivisors(Order(x)), p -> NrMovedPoints(x ^ (Order(x) / p)) = n);
  return not ForAny([1 .. 200], i -> HasDerangedPower(PseudoRandom(group)))
    and not ForAny(ConjugacyClasses(group), class -> HasDerangedPower(Representative(class)));
end;

# GAP's TwoClosure is slow, so a permutation that keeps the orbitals is first sought among those that do what an element
# does on some of its cycles.
IsTwoClosed := function(group, n)
  local colour, number, orbital, pair, KeepsOrbitals, try, x, cycles, some;
  colour := NullMat(n, n);
  number := 0;
  for orbital in OrbitsDomain(group, Arrangements([1 .. n], 2), OnPairs) do
    number := number + 1;
    for pair in orbital do colour[pair[1]][pair[2]] := number; od;
  od;
  KeepsOrbitals := function(y)
    local images;
    images := ListPerm(y, n);
    return colour{images}{images} = colour;
  end;
  for try in [1 .. 40] do
    x := PseudoRandom(group);
    if x <> () then x := x ^ (Order(x) / Random(PrimeDivisors(Order(x)))); fi;
    cycles := Cycles(x, MovedPoints(x));
    for some in Concatenation(cycles, List(cycles, cycle -> Union(cycle, Random(cycles)))) do
      if KeepsOrbitals(RestrictedPerm(x, some)) and not RestrictedPerm(x, some) in group then return false; fi;
    od;
  od;
  return Size(TwoClosure(group)) = Size(group);
end;

CountFilters := function(n)
  local minimal, facts, Show, flag, k, orders, order;
  minimal := MinimalTransitiveIndices(n);
  facts := List([1 .. NrTransitiveGroups(n)], function(t)
    local group;
    # Without the attributes that the library has stored.
    group := Group(GeneratorsOfGroup(TransitiveGroup(n, t)));
    return rec(order := Size(group), transitivity := Transitivity(group, [1 .. n]),
      primitive := IsPrimitive(group, [1 .. n]), solvable := IsSolvableGroup(group), regular := Size(group) = n,
      even := ForAll(GeneratorsOfGroup(group), x -> SignPerm(x) = 1), abelian := IsAbelian(group),
      nilpotent := IsNilpotentGroup(group), minimal := t in minimal, elusive := IsElusive(group, n),
      ("two-closed") := IsTwoClosed(group, n));
  end);
  Show := function(flags, passes)
    Print(n, " ", Number(facts, passes), " ", Concatenation(List(flags, String)), "\n");
  end;
  for flag in Difference(RecNames(facts[1]), ["order", "transitivity"]) do
    Show(["--", flag], f -> f.(flag));
    Show(["--not ", flag], f -> not f.(flag));
  od;
  for k in [1 .. 6] do Show(["--transitivity ", k], f -> f.transitivity >= k); od;
  orders := Set(facts, f -> f.order);
  for order in Set([1, 2, 4, QuoInt(Length(orders) + 1, 2), Length(orders)], i -> orders[Minimum(i, Length(orders))]) do
    Show(["--order ", order], f -> f.order = order);
    Show(["--order ", order, "..", 8 * order, " --even"], f -> order <= f.order and f.order <= 8 * order and f.even);
    Show(["--order ..", order, " --not nilpotent"], f -> f.order <= order and not f.nilpotent);
  od;
  Show(["--order ", 4 * n, ".. --minimal --not even"], f -> f.order >= 4 * n and f.minimal and not f.even);
end;
