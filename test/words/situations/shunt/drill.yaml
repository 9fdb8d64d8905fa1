format: 1
title: A trip train to shunt
layout: kurrabin
briefing: A situation for the corpus of own words.
minutes: 30
readBackErrors: [none, none, none]
trains:
  - {
      name: T251,
      type: [Trip],
      line: Down Main,
      km: 198.62,
      facing: down,
      stops: [{ place: Grain Siding, track: 'Siding' }],
    }
objectives:
  - { text: Hand over the desk., when: handed-over }
