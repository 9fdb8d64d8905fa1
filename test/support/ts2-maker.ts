/** Writes small files in ts2's format. */
export function ts2Maker() {
  const file = {
    options: { title: 'Made up', currentTime: '06:00:00', defaultMaxSpeed: 20 },
    trackItems: {},
    routes: {},
    services: {},
    trains: [],
    trainTypes: {},
  };
  let x = 0;
  const PORTS = { p: 'previousTiId', n: 'nextTiId', r: 'reverseTiId' };
  const maker = {
    file,
    add(type: string, id: string, fields = {}) {
      x += 20;
      const drawn = type === 'PointsItem' ? { xf: -5, yf: 0, xn: 5, yn: 0, xr: 5, yr: 5 } : { xf: x + 20, yf: 0 };
      file.trackItems[id] = {
        __type__: type,
        tiId: id,
        name: id,
        previousTiId: null,
        nextTiId: null,
        x,
        y: 0,
        ...drawn,
        ...fields,
      };
    },
    /** "a.n b.p" joins the next end of a to the previous end of b. */
    link(...pairs: string[]) {
      for (const pair of pairs) {
        const [[a, aPort], [b, bPort]] = pair.split(' ').map((end) => end.split('.'));
        file.trackItems[a][PORTS[aPort]] = b;
        file.trackItems[b][PORTS[bPort]] = a;
      }
    },
    /** Items in a row, each by its first letter: End, Line, Points, Signal, Buffer. A leading "-" turns one round. */
    row(text: string) {
      const types = { E: 'EndItem', L: 'LineItem', P: 'PointsItem', S: 'SignalItem', B: 'SignalItem' };
      const items = text.split(' ').map((word) => ({ id: word.replace('-', ''), turned: word.startsWith('-') }));
      for (const { id } of items)
        maker.add(types[id[0]], id, { realLength: 400, signalType: id[0] === 'B' ? 'BUFFER' : 'FR_BAL' });
      for (const [index, { id, turned }] of items.slice(1).entries()) {
        const before = items[index];
        maker.link(`${before.id}.${before.turned || before.id[0] === 'E' ? 'p' : 'n'} ${id}.${turned ? 'n' : 'p'}`);
      }
    },
    route(id: string, beginSignal: string, endSignal: string, directions = {}, initialState = 0) {
      file.routes[id] = { id, beginSignal, endSignal, directions, initialState };
    },
  };
  return maker;
}
