import { useLayoutEffect } from "react";
import { create } from "zustand";

const useCount = create(() => ({ count: 0 }));

/** Tells the window that a result in view, other than those of the stages, is being computed anew. */
export function useAwaiting(isPending: boolean): void {
  useLayoutEffect(() => {
    if (!isPending) return;
    const add = (change: number) => useCount.setState(({ count }) => ({ count: count + change }));
    add(1);
    return () => add(-1);
  }, [isPending]);
}

export function useIsAwaiting(): boolean {
  return useCount(({ count }) => count > 0);
}
