# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: An occupancy in the loop
layout: ../layout.yaml
grade: 4
briefing: >-
  A Protection Officer will ask for a Track Occupancy Authority. {first} can use whichever road is free.
lesson: >-
  Establish the place first. Then block every way in, give the Train Controller your assurances, and issue the
  authority only when it has its number.
rules: [special-authorised, worksite-located]
trains:
  - { name: first, type: [Railmotor, Heritage], from: Kanangra Road, after: 420, stops: [{ place: Fernleigh, track: Platform }], to: Sawpit }
events:
  - { when: start + 5, do: request occupancy 3 Loop from 12.5 to 12.65 said Main from 12.5 to 12.65 }
objectives:
  - { text: "Protect the work.", when: protected }
  - { text: "Bring {first} in.", when: first arrives }
  - { text: "Leave nothing in force that is no longer needed.", when: tidy }
mistakes:
  - { rule: special-authorised }
  - { rule: worksite-located, when: work-asked + 2, do: [protect 1] }
