/** Just enough of a signaller to work a timetable: each train's next route, towards where it is booked to go. */
function wayTo(signal, isGoal) {
  const open = signal.routes.map((route) => [route]);
  const seen = new Set();
  for (const chain of open) {
    const route = chain.at(-1);
    if (isGoal(route)) return chain;
    if (route.exit.kind === 'signal' && !seen.has(route.exit))
      open.push(...route.exit.routes.map((next) => [...chain, next]));
    seen.add(route.exit);
  }
  return undefined;
}

export function signalTrains(desk) {
  const { layout, drivers, nowS } = desk.world;
  for (const { train: number, signal: next } of desk.exercise.session.indications.trains) {
    const driver = drivers.get(desk.train(number).id);
    if (!next || driver.finished || (driver.dwellUntilS ?? 0) > nowS + 20) continue;
    const { calls, leavesBy } = layout.services.get(number);
    const call = calls.slice(driver.nextCall).find(({ stops }) => stops);
    const reaches = ({ legs, exit }) =>
      call
        ? legs.some(({ place }) => place?.name === call.place && (!call.track || place.track === call.track))
        : exit === leavesBy;
    const signal = layout.posts.get(next);
    const there = call && reaches({ legs: [layout.legs[desk.train(number).legs.at(-1)], signal.approach] });
    const route = there ? undefined : wayTo(signal, reaches)?.[0];
    if (!route || route.kind === 'automatic' || route.tracks.some(({ id }) => desk.occupied().includes(id))) continue;
    const set = desk.signal(next).route;
    if (set && set !== route.id) desk.try(`cancel "${next}"`);
    if (set !== route.id) desk.try(`route "${next}" "${route.exit.id}"`);
  }
}
