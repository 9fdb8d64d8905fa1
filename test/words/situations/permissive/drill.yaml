format: 1
title: A driver at permissive signal 197.3
layout: kurrabin
briefing: A situation for the corpus of own words.
minutes: 30
readBackErrors: [none, none, none]
trains:
  - { name: '8822', type: [Railcar], from: From Ellerby, to: To Yarranook }
  - { name: 4AB7, type: [Express], from: From Ellerby, after: 200, to: To Yarranook }
events:
  - { when: 8822 passes 3 + 20, do: fail track DM5T }
objectives:
  - { text: Hand over the desk., when: handed-over }
