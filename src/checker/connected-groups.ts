/** Splits items into groups so that two which share a link, directly or through others, are together. Order is kept. */
export function connectedGroups<Item>(items: readonly Item[], linksOf: (item: Item) => Iterable<string>): Item[][] {
  const groups: { items: Set<Item>; links: Set<string> }[] = [];
  for (const item of items) {
    const links = [...linksOf(item)];
    const [group = { items: new Set<Item>(), links: new Set<string>() }, ...joined] = groups.filter((each) =>
      links.some((link) => each.links.has(link)),
    );
    if (group.items.size === 0) groups.push(group);
    for (const other of joined) groups.splice(groups.indexOf(other), 1);
    for (const each of [item, ...joined.flatMap((other) => [...other.items])]) group.items.add(each);
    for (const link of [...links, ...joined.flatMap((other) => [...other.links])]) group.links.add(link);
  }
  return groups.map((group) => items.filter((item) => group.items.has(item)));
}
