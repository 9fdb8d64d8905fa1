# The kinds of Condition Affecting the Network that every network has. A network file adds its own, or replaces one of
# these, under `conditions`. NGE 206 says what is done about any CAN. The response to each kind is assumed, but for heat
# (NGE 210), level crossings (PTA Rule 2009), signals and disabled trains.
obstruction:
  title: Obstruction
  says: there is an obstruction
  response: stop
  inSight: true
  consequence: struck an obstruction
  gone: The obstruction is cleared
speed:
  title: Speed restriction
  says: speed is limited
  response: limit
  consequence: ran over a speed restriction
  gone: The speed restriction is lifted
  attendedBy: nobody
people:
  title: People on the line
  says: there are people
  response: caution
  adjacent: caution
  inSight: true
  consequence: ran past people on the line
  gone: The people have left the corridor
stock:
  title: Stock on the line
  says: there is stock
  response: caution
  adjacent: caution
  inSight: true
  consequence: ran into stock
  gone: The stock is off the line, and the fence is made good
broken-rail:
  title: Broken rail
  says: there is a broken rail
  response: stop
  consequence: derailed on a broken rail
  gone: The rail is repaired
buckle:
  title: Track buckle
  says: the track is buckled
  response: stop
  adjacent: caution
  inSight: true
  consequence: derailed on buckled track
  gone: The track is back in line
flood:
  title: Flood
  says: water is over the rails
  response: stop
  adjacent: stop
  inSight: true
  consequence: derailed on flooded track
  gone: The water has gone down, and the track has been inspected
fire:
  title: Fire
  says: there is a fire
  response: stop
  adjacent: caution
  inSight: true
  consequence: ran into a fire
  gone: The fire is out
overhead:
  title: Damaged overhead wiring
  says: the overhead wiring is down
  response: stop
  adjacent: stop
  inSight: true
  electrified: true
  consequence: ran into fallen overhead wiring
  gone: The wiring is repaired, and the supply is restored
heat:
  title: Heat restriction
  says: a heat restriction limits speed
  response: limit
  speedKmh: 70
  hours: ['12:00', '20:00']
  consequence: ran through a heat restriction
  gone: The heat restriction has ended
  attendedBy: nobody

# These are about a piece of equipment or a train, whose name goes before the words.
points:
  title: Failed points
  says: points have failed
  detail: The blades are damaged, and are not safe to run over.
  response: stop
  consequence: derailed on damaged points
  gone: The points are repaired
  attendedBy: maintainer
crossing:
  title: Faulty level crossing
  says: is faulty
  response: caution
  ticks: [level-crossing]
  attendedBy: maintainer
signal:
  title: Affected signal
  says: is affected, and is to be treated as at STOP
  response: none
  attendedBy: maintainer
disabled:
  title: Disabled train
  says: is disabled
  response: none
  attendedBy: nobody
train-defect:
  title: Defect on a train
  says: has a defect
  detail: Smoke and sparks were seen coming from a wheel as it passed.
  response: stop
  adjacent: caution
  consequence: derailed on a seized axle
  gone: I have examined the train and freed a dragging brake
  attendedBy: nobody
