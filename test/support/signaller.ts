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
  const isClear = ({ tracks }) => tracks.every(({ id }) => !desk.occupied().includes(id));
  for (const { train: number, signal: next } of desk.exercise.session.indications.trains) {
    const driver = drivers.get(desk.train(number).id);
    if (!next || driver.finished || (driver.dwellUntilS ?? 0) > nowS + 20) continue;
    const { calls, leavesBy } = layout.services.get(number);
    const call = calls.slice(driver.nextCall).find(({ stops }) => stops);
    const signal = layout.posts.get(next);
    const isThere = ({ place }) => call && place?.name === call.place;
    if ([layout.legs[desk.train(number).legs.at(-1)], signal.approach].some(isThere)) continue;
    const asBooked = ({ legs, exit }) =>
      call ? legs.some((leg) => isThere(leg) && (!call.track || leg.place.track === call.track)) : exit === leavesBy;
    const anyOther = (route) => (call ? route.legs.some(isThere) && isClear(route) : route.exit.kind === 'boundary');
    const route = (wayTo(signal, asBooked) ?? wayTo(signal, anyOther))?.[0];
    if (!route || route.kind === 'automatic' || !isClear(route)) continue;
    const set = desk.signal(next).route;
    if (set && set !== route.id) desk.try(`cancel "${next}"`);
    if (set !== route.id) desk.try(`route "${next}" "${route.exit.id}"`);
  }
}
