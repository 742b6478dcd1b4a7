/** For each of `count` things, the first of those that a chain of links ties it to. */
export function groupsOf(count: number, links: Iterable<[number, number]>): Int32Array {
  const leaders = Int32Array.from({ length: count }, (_, index) => index);
  const leaderOf = (member: number): number => {
    let leader = member;
    while (leaders[leader] !== leader) {
      leaders[leader] = leaders[leaders[leader]];
      leader = leaders[leader];
    }
    return leader;
  };
  for (const link of links) {
    const one = leaderOf(link[0]);
    const other = leaderOf(link[1]);
    leaders[Math.max(one, other)] = Math.min(one, other);
  }
  return leaders.map((_, member) => leaderOf(member));
}
