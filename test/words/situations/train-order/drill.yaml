format: 1
title: A Train Order at Tarlo
layout: burrendah
briefing: A situation for the corpus of own words.
minutes: 30
readBackErrors: [none, none, none]
trains:
  - { name: '8823', type: [Railcar], line: Main, km: 414.78, facing: down, to: Wirrinya }
objectives:
  - { text: Hand over the desk., when: handed-over }
