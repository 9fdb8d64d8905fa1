# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: A PROCEED behind a train
layout: ../layout.yaml
grade: 4
briefing: >-
  {first} is signalled in to platform 1, where it has a long wait. {second} follows it from Penhurst.
lesson: >-
  A signal that stays at PROCEED invites the next train in. Stop or warn each train that will meet it.
rules: [illegal-stop-trains, illegal-stop-and-block]
minutes: 40
setup: [route WN2 WN6]
trains:
  - { name: first, type: [Suburban, Intercity], line: Up Main, km: 22.95, facing: up, stops: [{ place: Wollerton, track: "1", until: 420 }], to: To Ashdale }
  - { name: second, type: [Suburban, Intercity], from: From Penhurst, after: 90, to: To Ashdale }
events:
  - { when: start, do: fail signal WN2 stuck }
objectives:
  - { text: "Work {second} through Wollerton.", when: second passes WN8 }
mistakes:
  - { rule: illegal-stop-trains }
