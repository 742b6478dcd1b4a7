const partsOf = (version) => version.split(".").map(Number);

/** On any other Node, npm leaves out the bundler's native part without a word. */
export function canBuild(version) {
  const [major, minor] = partsOf(version);
  return (major === 20 && minor >= 19) || (major === 22 && minor >= 12) || major > 22;
}

/** The tests and scripts are written for Node 24. */
export function needsNewerNode(version) {
  return partsOf(version)[0] < 24;
}
