format: 1
title: Signal 2 will not go to STOP
layout: mullering
briefing: A situation for the corpus of own words.
minutes: 30
readBackErrors: [none, none, none]
setup: [route 2 4]
trains:
  - { name: 7K52, type: [Trip], from: Yandering, after: 20, stops: [{ place: Mullering, track: 'Loop' }] }
events:
  - { when: start + 3, do: fail signal 2 stuck }
objectives:
  - { text: Hand over the desk., when: handed-over }
