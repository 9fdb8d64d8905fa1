# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: An arm that will not return
layout: ../layout.yaml
grade: 4
briefing: >-
  {first} is signalled in to the platform, where it has a long wait. {second} follows it from Kanangra Road, for the
  loop.
lesson: >-
  A signal that stays off invites the next train in. Stop or warn each train that will meet it, and do not use it
  again until it is certified.
rules: [illegal-stop-trains, illegal-stop-and-block]
minutes: 40
setup: [route 1 3]
trains:
  - { name: first, type: [Railmotor, Heritage], line: Main, km: 12.05, facing: down, stops: [{ place: Fernleigh, track: Platform, until: 2300 }], to: Sawpit }
  - { name: second, type: [Railmotor, Heritage], from: Kanangra Road, after: 90, stops: [{ place: Fernleigh, track: Loop }] }
events:
  - { when: start, do: fail signal 1 stuck }
objectives:
  - { text: "Bring {second} in to the loop.", when: second arrives }
mistakes:
  - { rule: illegal-stop-trains }
