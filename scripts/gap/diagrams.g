# Classifies local action diagrams in GAP by brute force, and holds a listing against the result.
# A diagram is a record with the keys of the JSON form.

Involutions := function(points)
    local rest, found, partner;
    if Length(points) < 2 then return [()]; fi;
    rest := points{[2 .. Length(points)]};
    found := Involutions(rest);
    for partner in rest do
        Append(found, (points[1], partner) * Involutions(Difference(rest, [partner])));
    od;
    return found;
end;

# The arcs for a row of groups, as pairs of a vertex and an orbit.
ArcsOf := function(degree, groups)
    return Concatenation(List([1 .. Length(groups)],
        v -> List(Orbits(groups[v], [1 .. degree]), orbit -> [v, Set(orbit)])));
end;

# The isomorphism classes of connected diagrams on a row of groups, each as a set of reversals.
ReversalClasses := function(degree, groups)
    local arcs, vertices, induced, symmetries, v, g, isConnected;
    arcs := ArcsOf(degree, groups);
    vertices := [1 .. Length(groups)];
    induced := map -> PermList(List(arcs, arc -> Position(arcs, map(arc))));
    symmetries := [];
    for v in vertices do
        for g in GeneratorsOfGroup(Normalizer(SymmetricGroup(degree), groups[v])) do
            Add(symmetries, induced(function(arc)
                if arc[1] = v then return [v, OnSets(arc[2], g)]; else return arc; fi;
            end));
        od;
        if v > 1 and groups[v] = groups[v - 1] then
            Add(symmetries, induced(arc -> [arc[1] ^ (v - 1, v), arc[2]]));
        fi;
    od;
    isConnected := function(reversal)
        local reached, step;
        reached := [1];
        for step in vertices do
            UniteSet(reached, List(Filtered([1 .. Length(arcs)], a -> arcs[a][1] in reached), a -> arcs[a ^ reversal][1]));
        od;
        return Length(reached) = Length(vertices);
    end;
    return List(OrbitsDomain(Group(symmetries, ()), Set(Filtered(Involutions([1 .. Length(arcs)]), isConnected))), Set);
end;

# The index of a vertex's group among the representatives, and a permutation that carries it there.
Recognise := function(representatives, vertex)
    local cycle, group, index, conjugator;
    cycle := points -> MappingPermListList(points, Concatenation(points{[2 .. Length(points)]}, [points[1]]));
    group := Group(List(vertex.generators, cycles -> Product(cycles, cycle)), ());
    for index in Filtered([1 .. Length(representatives)], i -> Size(representatives[i]) = Size(group)) do
        conjugator := RepresentativeAction(SymmetricGroup(vertex.degree), group, representatives[index]);
        if conjugator <> fail then return rec(index := index, conjugator := conjugator); fi;
    od;
    Error("no class of subgroups holds ", group);
end;

# Whether the listing has exactly one diagram of each isomorphism class.
IsCompleteListing := function(degree, vertexCount, diagrams)
    local representatives, rows, reversals, written, recognised, diagram, found, row, seat, arcs, places, classes, i;
    representatives := List(ConjugacyClassesSubgroups(SymmetricGroup(degree)), Representative);
    rows := UnorderedTuples([1 .. Length(representatives)], vertexCount);
    reversals := List(rows, row -> []);
    written := Set(Concatenation(List(diagrams, diagram -> diagram.vertices)));
    recognised := List(written, vertex -> Recognise(representatives, vertex));
    for diagram in diagrams do
        found := List(diagram.vertices, vertex -> recognised[Position(written, vertex)]);
        row := List(found, class -> class.index);
        seat := Sortex(row);
        arcs := ArcsOf(degree, representatives{row});
        places := List(diagram.arcs,
            arc -> Position(arcs, [arc.from ^ seat, OnSets(arc.orbit, found[arc.from].conjugator)]));
        Add(reversals[Position(rows, row)], MappingPermListList(places, places{List(diagram.arcs, arc -> arc.reverse)}));
    od;
    for i in [1 .. Length(rows)] do
        classes := ReversalClasses(degree, representatives{rows[i]});
        if Length(classes) <> Length(reversals[i])
                or not ForAll(classes, class -> ForAny(reversals[i], reversal -> reversal in class)) then
            Print("The listing is wrong for the groups ", representatives{rows[i]}, "\n");
            return false;
        fi;
    od;
    return true;
end;
