// Runs inside dbt's docs page. __init__.py makes the page call these in place of its own code.
const lineage = {
  // The nodes within so many steps of one, each visited once. dbt follows every path, and there are billions.
  walk(graph, direction, start, steps) {
    const found = new Set();
    let frontier = [start];
    for (let step = 0; frontier.length && step < (steps ?? Infinity); step++) {
      const reached = new Set(frontier.flatMap((node) => graph[direction](node) ?? []));
      frontier = [...reached].filter((node) => !found.has(node));
      frontier.forEach((node) => found.add(node));
    }
    return [...found];
  },

  // Fills in the graph's --exclude box, which the reader can clear. A node that is itself plumbing shows it all.
  hidePlumbing(selector) {
    const exclude = selector.getViewNode()?.tags?.includes("plumbing") ? "" : "tag:plumbing";
    selector.selection.clean.exclude = selector.selection.dirty.exclude = exclude;
    return exclude;
  },

  // The node of the name that was typed comes first, then those with such a name, then those that say those words.
  rank(node, query) {
    const words = query.trim().toLowerCase();
    const places = [node.name === words, node.name.includes(words), node.description?.toLowerCase().includes(words), true];
    return 2 * places.indexOf(true) + Number(node.resource_type === "source" || Boolean(node.tags?.includes("plumbing")));
  },

  // The catalog is read from the build's working file, but readers open the published one.
  database(node) {
    if (node.package_name === "bond_indices" && node.fqn[1] === "marts" && node.database === "build") return "indices.";
    return node.database ? `${node.database}.` : "";
  },

  // Data flows down the window, since names are wide and a level is dozens of models deep. dbt's layout, dagre, puts a
  // point wherever an edge crosses a row and then untangles them all, so it is given only small graphs.
  arrange(cy, layout) {
    if (layout.name !== "dagre") return cy.layout(layout).run();
    if (lineage.selector.selection.clean.exclude?.includes("tag:plumbing")) {
      // What only plumbing reads would be left afloat.
      const parts = cy.elements().components().sort((a, b) => b.length - a.length);
      const [shown] = [...parts.filter((part) => part.getElementById(lineage.selector.getViewNode()?.unique_id).length), ...parts];
      parts.filter((part) => part !== shown).forEach((part) => part.remove());
    }
    if (cy.nodes().length <= 30) {
      cy.layout({ name: "dagre", rankDir: "TB", rankSep: 22, nodeSep: 60, edgeSep: 25, fit: false }).run();
      // A graph of few rows is spread down the window, so that its arrows can be told apart.
      const { w, h } = cy.nodes().boundingBox();
      const stretch = Math.min(4, Math.max(1, (0.5 * w) / h || 1));
      cy.nodes().forEach((node) => { node.position("y", stretch * node.position("y")); });
    } else {
      lineage.placeInRows(cy);
    }
    cy.resize().fit(20);
  },

  // Each node goes below all its parents, and as near to the middle of them as its row allows.
  placeInRows(cy) {
    const depths = new Map();
    const parents = (node) => node.incomers("node").toArray();
    const depth = (node) => {
      if (!depths.has(node.id())) depths.set(node.id(), Math.max(-1, ...parents(node).map(depth)) + 1);
      return depths.get(node.id());
    };
    const rows = [];
    cy.nodes().forEach((node) => {
      // A seed or a source sits just above its first reader.
      const readers = parents(node).length ? [] : node.outgoers("node").map(depth);
      (rows[readers.length ? Math.min(...readers) - 1 : depth(node)] ??= []).push(node);
    });
    const middle = (nodes) => nodes.reduce((sum, node) => sum + node.position("x"), 0) / (nodes.length || 1);
    const place = (row, number, neighbours) => {
      const wishes = new Map(row.map((node) => [node, middle(neighbours(node))]));
      let x = -row.reduce((sum, node) => sum + node.outerWidth() + 30, 0) / 2;
      for (const node of row.sort((a, b) => wishes.get(a) - wishes.get(b))) {
        node.position({ x: x + node.outerWidth() / 2, y: 110 * number });
        x += node.outerWidth() + 30;
      }
    };
    rows.forEach((row, number) => place(row, number, parents));
    rows.forEach((row, number) => place(row, number, (node) => node.neighborhood("node").toArray()));
  },
};

angular.module("dbt").run(["$transitions", "graph", "selectorService", "project", ($transitions, graph, selector, project) => {
  lineage.selector = selector;
  const search = project.search;
  project.search = (query) => search(query)
    .map((result) => ({ ...result, overallWeight: -lineage.rank(result.model, query) }))
    .sort((a, b) => b.overallWeight - a.overallWeight);
  // dbt writes a seed's example query from a name that only sources have.
  project.ready(({ nodes }) => Object.values(nodes).forEach((node) => (node.identifier ??= node.alias)));

  // Flat boxes and straight arrows suit a graph that flows down.
  const ends = { "source-endpoint": "outside-to-node", "target-endpoint": "outside-to-node" };
  graph.graph.style.push(
    { selector: "node.horizontal", style: { padding: "6px", ghost: "no", "font-weight": 400 } },
    { selector: "edge.horizontal", style: { "curve-style": "bezier", "arrow-scale": 1, ...ends } },
    { selector: "edge.horizontal", style: { "source-distance-from-node": 0, "target-distance-from-node": 0 } },
    { selector: "edge.horizontal[selected!=1]", style: { width: 2, "line-color": "#5fb0c4", "target-arrow-color": "#5fb0c4" } },
  );

  // dbt opens the graph that an address names only when the page loads. This makes a link to one work too.
  $transitions.onSuccess({}, (transition) => {
    const { g_v: isOpen, g_i: include, g_e: exclude } = transition.params();
    if (!isOpen || graph.expanded || graph.loading) return;
    Object.assign(selector.selection.dirty, { include: include ?? "", exclude: exclude ?? "" });
    graph.updateGraph(selector.updateSelection());
  });
}]);

// dbt cuts a column's description to its first few letters, and its menu fills a phone's screen.
document.head.insertAdjacentHTML("beforeend", `<style>
  .column-row td[style*="ellipsis"] { white-space: normal !important; min-width: 340px; }
  .model-markdown { overflow-x: auto; }
  .model-markdown pre, .model-markdown pre code { white-space: pre; }
  .model-markdown table { width: max-content; min-width: 100%; max-width: none; }
  .model-markdown td { max-width: 540px; }
  @media (max-width: 800px) {
    .app-menu { display: none !important; }
    html, body, .app, .app-row, .app-content, .app-frame { min-width: 0 !important; }
    img { max-width: 100%; }
  }
</style>`);
