format: 1
title: A crossing CAN to warn a driver of
layout: mullering
briefing: A situation for the corpus of own words.
minutes: 30
readBackErrors: [none, none, none]
trains:
  - { name: 3K45, type: [Trip], line: Main, km: 113.12, facing: down, to: Korrelup }
events:
  - { when: start, do: 'fail crossing "Silo Road"' }
objectives:
  - { text: Hand over the desk., when: handed-over }
