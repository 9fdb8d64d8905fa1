# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: No reply from the freight
layout: ../layout.yaml
grade: 4
briefing: >-
  {ahead} is standing at Dowerup, and will be there for some time. {freight} is coming up behind it, to be held at
  signal 22: there is work in the loop.
lesson: >-
  Make the emergency call at once, to the train that has overrun and to every train in its way, whether or not its
  crew has been answering.
rules: [overrun-emergency-call]
work:
  - { kind: occupancy, authority: Track Occupancy Authority 5, holder: the Protection Officer, line: Dowerup Loop, km: 114.2, toKm: 114.4 }
trains:
  - { name: ahead, type: [Railcar, Trip], line: Main, km: 114.85, facing: down, stops: [{ place: Dowerup, track: Main, until: 1700 }], to: Korrelup }
  - { name: freight, type: [Trip], line: Main, km: 110.0, facing: down, stops: [{ place: Dowerup, track: Main }] }
events:
  - { when: start, do: fail train freight unresponsive }
objectives:
  - { text: "Stop {freight} short of {ahead}.", when: freight stops-after-overrun }
mistakes:
  - { rule: overrun-emergency-call }
