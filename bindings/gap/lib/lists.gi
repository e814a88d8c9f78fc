# The groups of the census: one by its T-number, an iterator over many, and their number.
#
# An iterator owns nothing outside GAP. It knows its place in a list and asks for the groups that follow, so it may be
# copied, abandoned or saved in a workspace, and any process can serve it. Its state is one record that is replaced
# whole, so that an error or an interrupt neither loses a group nor repeats one.

TRANSITIVE_CENSUS.largestBatch := 256;

InstallGlobalFunction(CensusGroup, function(degree, number)
  if not (IsPosInt(degree) and IsPosInt(number)) then
    ErrorNoReturn("CensusGroup: the degree and the number must be positive integers");
  elif degree = 1 then
    ErrorNoReturn("CensusGroup: no group moves just one point");
  fi;
  return TRANSITIVE_CENSUS.NamedGroup(
    TRANSITIVE_CENSUS.Ask("CensusGroup", Concatenation("group ", String(degree), "T", String(number))));
end);

# In list number `list`, `passed` groups have been looked at. The last `waiting` of `batch` follow them.
TRANSITIVE_CENSUS.State := {list, passed, batch, waiting, found} ->
  rec(list := list, passed := passed, batch := batch, waiting := waiting, found := found);

TRANSITIVE_CENSUS.Fetch := {caller, list, skipped, most} -> SplitString(
  TRANSITIVE_CENSUS.Ask(caller, Concatenation("groups ", String(skipped), " ", String(most), " ", list)), ";");

TRANSITIVE_CENSUS.NextState := function(iterator)
  local state, batch, group;
  state := iterator!.state;
  if state.waiting = 0 then
    # The batches grow slowly, so that a rare group need not wait for the next one.
    batch := TRANSITIVE_CENSUS.Fetch(iterator!.selection.caller, iterator!.lists[state.list], state.passed,
                                     Minimum(1 + QuoInt(state.passed, 4), TRANSITIVE_CENSUS.largestBatch));
    if IsEmpty(batch) then
      return TRANSITIVE_CENSUS.State(state.list + 1, 0, [], 0, fail);
    fi;
    return TRANSITIVE_CENSUS.State(state.list, state.passed, batch, Length(batch), fail);
  fi;
  group := TRANSITIVE_CENSUS.NamedGroup(state.batch[Length(state.batch) - state.waiting + 1]);
  if not ForAll(iterator!.selection.tests, test -> test(group)) then
    group := fail;
  fi;
  return TRANSITIVE_CENSUS.State(state.list, state.passed + 1, state.batch, state.waiting - 1, group);
end;

TRANSITIVE_CENSUS.Iterator := function(selection)
  local lists;
  lists := TRANSITIVE_CENSUS.Lists(selection);
  if not IsEmpty(lists) then
    # This computes nothing, but a missing program or a top that names no group shows at once.
    TRANSITIVE_CENSUS.Fetch(selection.caller, lists[1], 0, 0);
  fi;
  return IteratorByFunctions(rec(
    selection := selection,
    lists := lists,
    state := TRANSITIVE_CENSUS.State(1, 0, [], 0, fail),
    IsDoneIterator := function(iterator)
      while IsBool(iterator!.state.found) and iterator!.state.list <= Length(lists) do
        iterator!.state := TRANSITIVE_CENSUS.NextState(iterator);
      od;
      return IsBool(iterator!.state.found);
    end,
    NextIterator := function(iterator)
      local state;
      if IsDoneIterator(iterator) then
        ErrorNoReturn("CensusGroups: the iterator is exhausted");
      fi;
      state := iterator!.state;
      iterator!.state := TRANSITIVE_CENSUS.State(state.list, state.passed, state.batch, state.waiting, fail);
      return state.found;
    end,
    ShallowCopy := iterator -> rec(selection := selection, lists := lists, state := iterator!.state),
    PrintObj := function(iterator)
      Print("<iterator of transitive groups>");
    end,
  ));
end;

InstallGlobalFunction(CensusGroups,
  {arguments...} -> TRANSITIVE_CENSUS.Iterator(TRANSITIVE_CENSUS.Selection("CensusGroups", arguments)));

InstallGlobalFunction(CensusNrGroups, function(arguments...)
  local selection, count, group;
  selection := TRANSITIVE_CENSUS.Selection("CensusNrGroups", arguments);
  selection.sort := false;
  if IsEmpty(selection.tests) then
    return Sum(TRANSITIVE_CENSUS.Lists(selection),
               list -> Int(TRANSITIVE_CENSUS.Ask(selection.caller, Concatenation("count ", list))), 0);
  fi;
  count := 0;
  for group in TRANSITIVE_CENSUS.Iterator(selection) do
    count := count + 1;
  od;
  return count;
end);
