/** For what follows from a part of a layout, and so never changes: it is worked out once, and goes when the layout does. */
export function remembered<Part extends object, Value>(work: (part: Part) => Value): (part: Part) => Value {
  const known = new WeakMap<Part, Value>();
  return (part) => {
    if (!known.has(part)) known.set(part, work(part));
    return known.get(part) as Value;
  };
}
