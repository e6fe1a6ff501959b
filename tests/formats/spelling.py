def spell(graph):
    """A graph in one line, by label: 'a>b:2 b>c:1 d' has two arcs and an isolated node."""
    labels = range(graph.n) if graph.labels is None else graph.labels
    arcs = zip(graph.tails(), graph.indices, graph.weights, strict=True)
    words = [f"{labels[tail]}>{labels[head]}:{weight:.15g}" for tail, head, weight in arcs]
    isolated = set(range(graph.n)) - set(graph.tails()) - set(graph.indices)
    return " ".join(sorted(words) + sorted(str(labels[node]) for node in isolated))
