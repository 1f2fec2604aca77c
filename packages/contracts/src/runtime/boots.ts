/** One run of an application, from its boot to its close. */
export interface Boot {
  isOver: boolean;
}

const underWay: Boot[] = [];

/** The boot whose providers or routes are running, for what they add to a class to remember. */
export function currentBoot(): Boot | undefined {
  return underWay.at(-1);
}

/** Makes a boot the current one, and gives the function that ends that. */
export function enterBoot(boot: Boot): () => void {
  underWay.push(boot);
  return () => void underWay.splice(underWay.lastIndexOf(boot), 1);
}
