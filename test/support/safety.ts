/** What must never be so, judged from the railway itself and not from the interlocking's own books. */
export function unsafe({ layout, railway }) {
  const found = [];
  for (const train of railway.trains.values()) {
    if (train.wrecked) found.push(`${train.number} is wrecked`);
    for (const [index, leg] of train.legs.slice(0, -1).entries()) {
      const { needs } = layout.legs[leg].ways.find(({ to }) => to.index === train.legs[index + 1]);
      if (needs && railway.points.get(needs.points.id).lie !== needs.lie)
        found.push(`${needs.points.id} points moved under ${train.number}`);
    }
  }
  for (const [id, { fed: aspect }] of railway.lamps) {
    if (aspect === 'STOP' || layout.posts.get(id).repeats) continue;
    let leg = layout.posts.get(id).approach;
    do {
      leg = leg.ways.find(({ needs }) => !needs || railway.points.get(needs.points.id).lie === needs.lie)?.to;
      if (!leg) found.push(`signal ${id} shows ${aspect} over points that are not set`);
      else if (aspect !== 'SHUNT' && railway.trainsOn.has(leg.track.id))
        found.push(`signal ${id} shows ${aspect} into occupied ${leg.track.id}`);
    } while (leg && (!leg.post || (aspect !== 'SHUNT' && leg.post.designation === 'shunt')));
    const next = leg?.post.kind === 'signal' ? railway.lamps.get(leg.post.id).fed : undefined;
    if (
      /CLEAR|MEDIUM/.test(aspect) &&
      !layout.posts.get(id).form.clearPromisesNothing &&
      (next === 'STOP' || next === 'SHUNT')
    )
      found.push(`signal ${id} shows ${aspect} with the next at ${next}`);
  }
  return found;
}
