# Reads the arguments of CensusGroups, and divides the conditions between the engine and GAP.
#
# A selection is a record. The engine applies `degrees`, `least` and `most` for the order, `transitivity`, `blockSize`,
# `top`, and `allowed`, which has the truth values that each property may take. GAP applies the functions in `tests`.
# Requests are made of numbers and of this file's own words, so a user's text never gets into one.

# Up to here a whole degree takes seconds, so waiting for all its groups costs little.
TRANSITIVE_CENSUS.largestSortedDegree := 31;
# So many orders of a list are asked for one by one. A longer list is asked for as a range.
TRANSITIVE_CENSUS.mostSingleOrders := 16;

# Each property of the engine, with the functions of GAP that agree with it on transitive groups.
TRANSITIVE_CENSUS.properties := rec(
  primitive := [IsPrimitive],
  solvable := [IsSolvableGroup, IsSolvable],
  regular := [IsRegular, IsSemiRegular],
  abelian := [IsAbelian],
  nilpotent := [IsNilpotentGroup, IsNilpotent],
  even := [], minimal := [], elusive := [], ("two-closed") := [],
);

# The rule of GAP's group libraries: what is wanted is a predicate, a list of values, or one value.
TRANSITIVE_CENSUS.Matches := function(value, wanted)
  if IsFunction(wanted) then
    return wanted(value);
  elif IsList(wanted) and not IsString(wanted) then
    return (IsList(value) and value = wanted) or value in wanted;
  fi;
  return value = wanted;
end;

TRANSITIVE_CENSUS.Refuse := function(selection, message...)
  CallFuncList(ErrorNoReturn, Concatenation([selection.caller, ": "], message));
end;

TRANSITIVE_CENSUS.AddTest := function(selection, func, wanted)
  Add(selection.tests, group -> TRANSITIVE_CENSUS.Matches(func(group), wanted));
end;

TRANSITIVE_CENSUS.Allow := function(selection, property, values)
  selection.allowed.(property) := Intersection(selection.allowed.(property), values);
end;

# An integer or a list of them, as a list. A range stays one, since it may be very long.
TRANSITIVE_CENSUS.Integers := function(selection, wanted, noun)
  if IsInt(wanted) then
    return [wanted];
  elif not (IsRangeRep(wanted) or (IsDenseList(wanted) and ForAll(wanted, IsInt))) then
    TRANSITIVE_CENSUS.Refuse(selection, noun, " must be an integer, a list of integers or a function");
  fi;
  return wanted;
end;

TRANSITIVE_CENSUS.SelectDegrees := function(selection, wanted)
  local outside;
  if not IsFunction(wanted) then
    wanted := TRANSITIVE_CENSUS.Integers(selection, wanted, "the degree");
    outside := First(wanted, degree -> not degree in [1 .. TRANSITIVE_CENSUS.largestDegree]);
    if outside <> fail then
      TRANSITIVE_CENSUS.Refuse(selection, "degree ", outside, " is not available: the range is 1 to ",
                               TRANSITIVE_CENSUS.largestDegree);
    fi;
    selection.hasDegrees := true;
  fi;
  selection.degrees := Filtered(selection.degrees, degree -> TRANSITIVE_CENSUS.Matches(degree, wanted));
end;

TRANSITIVE_CENSUS.BoundOrders := function(selection, least, most)
  selection.least := Maximum(selection.least, least);
  selection.most := Minimum(selection.most, most);
end;

TRANSITIVE_CENSUS.SelectOrders := function(selection, wanted)
  local orders, ends;
  if IsFunction(wanted) then
    TRANSITIVE_CENSUS.AddTest(selection, Size, wanted);
    return;
  fi;
  orders := TRANSITIVE_CENSUS.Integers(selection, wanted, "the order");
  if IsEmpty(orders) then
    selection.most := 0;
    return;
  elif not IsRangeRep(orders) then
    orders := Set(orders);
  fi;
  ends := [orders[1], orders[Length(orders)]];
  TRANSITIVE_CENSUS.BoundOrders(selection, Minimum(ends), Maximum(ends));
  if Length(orders) <= Maximum(ends) - Minimum(ends) then
    TRANSITIVE_CENSUS.AddTest(selection, Size, orders);
    if Length(orders) <= TRANSITIVE_CENSUS.mostSingleOrders then
      selection.orders := Set(orders);
    fi;
  fi;
end;

TRANSITIVE_CENSUS.SelectByFunction := function(selection, func, wanted)
  local among, property;
  among := values -> Filtered(values, value -> TRANSITIVE_CENSUS.Matches(value, wanted));
  property := First(RecNames(TRANSITIVE_CENSUS.properties), name -> func in TRANSITIVE_CENSUS.properties.(name));
  if func = NrMovedPoints then
    TRANSITIVE_CENSUS.SelectDegrees(selection, wanted);
  elif func in [Size, Order] then
    TRANSITIVE_CENSUS.SelectOrders(selection, wanted);
  elif property <> fail then
    if not (IsFunction(wanted) or wanted in [true, false] or (IsList(wanted) and IsSubset([true, false], wanted))) then
      TRANSITIVE_CENSUS.Refuse(selection, NameFunction(func), " must be followed by true or false");
    fi;
    TRANSITIVE_CENSUS.Allow(selection, property, among([true, false]));
  elif func = SignPermGroup then
    TRANSITIVE_CENSUS.Allow(selection, "even", List(among([1, -1]), sign -> sign = 1));
  else
    # The engine can only narrow these down, and GAP has the last word.
    if func = Transitivity and not IsFunction(wanted) then
      selection.transitivity := Maximum(selection.transitivity,
        Minimum(Concatenation(among([1 .. TRANSITIVE_CENSUS.largestDegree]), [TRANSITIVE_CENSUS.mostPoints])));
    elif func = IsCyclic and wanted = true then
      TRANSITIVE_CENSUS.Allow(selection, "abelian", [true]);
    elif func = IsPGroup and wanted = true then
      TRANSITIVE_CENSUS.Allow(selection, "nilpotent", [true]);
    fi;
    TRANSITIVE_CENSUS.AddTest(selection, func, wanted);
  fi;
end;

# The numbers before and after `separator`, with `missing` for an empty side. It is fail for any other text.
TRANSITIVE_CENSUS.TwoNumbers := function(text, separator, missing)
  local place, sides;
  place := PositionSublist(text, separator);
  if place = fail then
    return fail;
  fi;
  sides := [text{[1 .. place - 1]}, text{[place + Length(separator) .. Length(text)]}];
  if ForAll(sides, IsEmpty) or not ForAll(Concatenation(sides), IsDigitChar) then
    return fail;
  fi;
  return List([1, 2], function(side)
    if IsEmpty(sides[side]) then
      return missing[side];
    fi;
    return Int(sides[side]);
  end);
end;

TRANSITIVE_CENSUS.SelectOrderOption := function(selection, value)
  local ends;
  if not IsString(value) or IsEmpty(value) then
    TRANSITIVE_CENSUS.SelectOrders(selection, value);
    return;
  fi;
  ends := TRANSITIVE_CENSUS.TwoNumbers(value, "..", [1, infinity]);
  if ends = fail or ends[1] > ends[2] then
    TRANSITIVE_CENSUS.Refuse(selection,
                             "as a string, order must be a range such as \"64..256\", \"..256\" or \"64..\"");
  fi;
  TRANSITIVE_CENSUS.BoundOrders(selection, ends[1], ends[2]);
end;

TRANSITIVE_CENSUS.SelectTop := function(selection, value)
  if IsString(value) then
    value := TRANSITIVE_CENSUS.TwoNumbers(UppercaseString(value), "T", [0, 0]);
  fi;
  if not (IsDenseList(value) and Length(value) = 2 and ForAll(value, IsPosInt)) then
    TRANSITIVE_CENSUS.Refuse(selection, "top must be a label such as \"6T1\", or a pair such as [6, 1]");
  fi;
  selection.top := value;
end;

# The spellings twoClosed, two_closed and two-closed are one option.
TRANSITIVE_CENSUS.OptionKey := name -> ReplacedString(LowercaseString(Filtered(name, c -> not c in "_-")),
                                                      "soluble", "solvable");

TRANSITIVE_CENSUS.SelectByOption := function(selection, name, value)
  local key, property;
  key := TRANSITIVE_CENSUS.OptionKey(name);
  property := First(RecNames(TRANSITIVE_CENSUS.properties), name -> TRANSITIVE_CENSUS.OptionKey(name) = key);
  if (property <> fail or key = "sort") and not value in [true, false] then
    TRANSITIVE_CENSUS.Refuse(selection, name, " must be true or false");
  elif key in ["transitivity", "blocksize"] and not IsPosInt(value) then
    TRANSITIVE_CENSUS.Refuse(selection, name, " must be a positive integer");
  elif property <> fail then
    TRANSITIVE_CENSUS.Allow(selection, property, [value]);
  elif key = "sort" then
    selection.sort := value;
  elif key = "transitivity" then
    selection.transitivity := Maximum(selection.transitivity, value);
  elif key = "blocksize" then
    selection.blockSize := value;
  elif key = "order" then
    TRANSITIVE_CENSUS.SelectOrderOption(selection, value);
  elif key = "top" then
    TRANSITIVE_CENSUS.SelectTop(selection, value);
  else
    TRANSITIVE_CENSUS.Refuse(selection, "there is no option ", name, "; the options are order, transitivity, ",
      "primitive, solvable, nilpotent, abelian, regular, even, minimal, elusive, twoClosed, blockSize, top and sort");
  fi;
end;

# Keeps the degrees that the block size and the top fit. If they fit none, an empty list would hide a slip.
TRANSITIVE_CENSUS.FitDegrees := function(selection)
  local fits;
  fits := function(degree)
    local size;
    size := selection.blockSize;
    if selection.top <> fail then
      size := degree / selection.top[1];
    fi;
    return size = fail or (IsInt(size) and size > 1 and degree mod size = 0 and selection.blockSize in [fail, size]);
  end;
  if not IsEmpty(selection.degrees) and not ForAny(selection.degrees, fits) then
    TRANSITIVE_CENSUS.Refuse(selection, "blockSize and top fit none of the degrees: a degree is the block size, ",
                             "at least 2, times the degree of the top");
  fi;
  selection.degrees := Filtered(selection.degrees, fits);
end;

# The arguments are [degrees,] [function, value, ...] [options].
TRANSITIVE_CENSUS.Selection := function(caller, arguments)
  local selection, name, options, place;
  # As in GAP's library, the degree is the number of moved points, and so never 1.
  selection := rec(caller := caller, degrees := [2 .. TRANSITIVE_CENSUS.largestDegree], hasDegrees := false,
                   least := 1, most := Factorial(TRANSITIVE_CENSUS.largestDegree), orders := fail, transitivity := 1,
                   blockSize := fail, top := fail, sort := fail, allowed := rec(), tests := []);
  for name in RecNames(TRANSITIVE_CENSUS.properties) do
    selection.allowed.(name) := [true, false];
  od;
  if IsEmpty(arguments) then
    TRANSITIVE_CENSUS.Refuse(selection, "give a degree, or pairs of a function and a value");
  fi;
  # The conditions are applied later, when the caller may have changed its lists.
  arguments := List(arguments, Immutable);
  if not IsFunction(arguments[1]) and not IsRecord(arguments[1]) then
    TRANSITIVE_CENSUS.SelectDegrees(selection, Remove(arguments, 1));
  fi;
  options := rec();
  if IsOddInt(Length(arguments)) and IsRecord(Last(arguments)) then
    options := Remove(arguments);
  fi;
  for place in Filtered([1 .. Length(arguments)], IsOddInt) do
    if not IsFunction(arguments[place]) or place = Length(arguments) then
      TRANSITIVE_CENSUS.Refuse(selection, "the conditions must be pairs of a function and a value, ",
                               "and only a record of options may follow them");
    fi;
    TRANSITIVE_CENSUS.SelectByFunction(selection, arguments[place], arguments[place + 1]);
  od;
  if not IsDuplicateFreeList(List(RecNames(options), TRANSITIVE_CENSUS.OptionKey)) then
    TRANSITIVE_CENSUS.Refuse(selection, "an option is given in two spellings");
  fi;
  for name in Set(RecNames(options)) do
    TRANSITIVE_CENSUS.SelectByOption(selection, name, options.(name));
  od;
  TRANSITIVE_CENSUS.FitDegrees(selection);
  if not selection.hasDegrees then
    Info(InfoWarning, 1, caller, ": only the degrees up to ", TRANSITIVE_CENSUS.largestDegree, " are searched");
  fi;
  return selection;
end;

# The words that all of a selection's requests share.
TRANSITIVE_CENSUS.Settings := function(selection)
  local words, name;
  words := Concatenation(" transitivity=", String(Minimum(selection.transitivity, TRANSITIVE_CENSUS.mostPoints)));
  for name in Set(RecNames(selection.allowed)) do
    if Length(selection.allowed.(name)) = 1 then
      Append(words, Concatenation(" ", name, "=", String(selection.allowed.(name)[1])));
    fi;
  od;
  if selection.blockSize <> fail then
    Append(words, Concatenation(" block-size=", String(selection.blockSize)));
  fi;
  if selection.top <> fail then
    Append(words, Concatenation(" top=", String(selection.top[1]), "T", String(selection.top[2])));
  fi;
  return words;
end;

# The lists of the engine that together hold the selected groups, each as the words of a request.
TRANSITIVE_CENSUS.Lists := function(selection)
  local lists, settings, degree, isSorted, ranges, range;
  lists := [];
  if selection.least > selection.most
     or ForAny(RecNames(selection.allowed), name -> IsEmpty(selection.allowed.(name))) then
    return lists;
  fi;
  settings := TRANSITIVE_CENSUS.Settings(selection);
  for degree in selection.degrees do
    isSorted := selection.sort = true or (selection.sort = fail and degree <= TRANSITIVE_CENSUS.largestSortedDegree);
    ranges := [[selection.least, selection.most]];
    if selection.orders <> fail and not isSorted then
      ranges := List(Filtered(selection.orders, order -> selection.least <= order and order <= selection.most),
                     order -> [order, order]);
    fi;
    for range in ranges do
      Add(lists, Concatenation("degree=", String(degree), TRANSITIVE_CENSUS.OrderSetting(range),
                               " sort=", String(isSorted), settings));
    od;
  od;
  return lists;
end;

# A bound that every group meets is left out, so that the engine does not try to prune by it.
TRANSITIVE_CENSUS.OrderSetting := function(range)
  local word;
  word := " order=";
  if range[1] > 1 then
    Append(word, String(range[1]));
  fi;
  Append(word, "..");
  if range[2] < Factorial(TRANSITIVE_CENSUS.largestDegree) then
    Append(word, String(range[2]));
  fi;
  return word;
end;
