format: 1
title: A read-back with the wrong limit waits
layout: kurrabin
briefing: A situation for the corpus of own words.
minutes: 30
readBackErrors: [limit, none, none]
trains:
  - { name: KP21, type: [Railcar], from: From Ellerby, to: To Yarranook }
  - {
      name: KX23,
      type: [Express],
      from: From Ellerby,
      after: 240,
      stops: [{ place: Kurrabin, track: '2' }],
      to: To Yarranook,
    }
events:
  - { when: KP21 passes 3, do: fail signal 3 }
objectives:
  - { text: Hand over the desk., when: handed-over }
