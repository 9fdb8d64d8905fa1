# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: An occupancy between trains
layout: ../layout.yaml
grade: 3
briefing: >-
  A Protection Officer will ask for a short Track Occupancy Authority on the Up Main. {first} is on its way, and
  {second} can wait.
lesson: >-
  Let through the train that has its route, block every way in, and have the Network Controller authorise it. Only
  then give the assurance. Take the blocks off when the track is handed back.
rules: [worksite-clear, special-authorised, blocking-restore]
trains:
  - { name: first, type: [Suburban, Intercity], from: From Penhurst, to: To Ashdale }
  - { name: second, type: [Suburban, Intercity], from: From Corrawong, after: 200, to: To Ashdale }
events:
  - { when: first passes M23.6, do: request occupancy 2 UM13T }
objectives:
  - { text: Protect the work., when: protected }
  - { text: "Then send {second} on.", when: second passes WN6 }
  - { text: Leave nothing in force that is no longer needed., when: tidy }
mistakes:
  - { rule: worksite-clear, when: work-asked + 2, do: [protect 1] }
  - { rule: special-authorised }
