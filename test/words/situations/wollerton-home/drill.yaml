format: 1
title: A driver at failed home signal WN3
layout: wollerton
briefing: A situation for the corpus of own words.
minutes: 30
readBackErrors: [none, none, none]
trains:
  - { name: 21P, type: [Suburban], from: From Ashdale, to: To Penhurst }
  - {
      name: 147C,
      type: [Suburban],
      from: From Ashdale,
      after: 200,
      stops: [{ place: Wollerton, track: '2' }],
      to: To Penhurst,
    }
events:
  - { when: 21P passes WN3, do: fail signal WN3 }
objectives:
  - { text: Hand over the desk., when: handed-over }
