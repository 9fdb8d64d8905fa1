# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: A trip train for the siding
layout: ../layout.yaml
grade: 1
briefing: >-
  {trip} is standing at home signal 3, and is for the Grain Siding. Only a shunt aspect leads there: Shift-click
  signal 3 for its subsidiary. {next} follows it, for platform 2.
lesson: >-
  A subsidiary takes a movement where no running route goes. It takes a running movement past a home signal only
  if that has failed or its line is occupied.
rules: [subsidiary-home]
trains:
  - { name: trip, type: [Trip, Ballast], line: Down Main, km: 198.62, facing: down, stops: [{ place: Grain Siding, track: "Siding" }] }
  - { name: next, type: [Railcar, Express], from: From Ellerby, after: 150, stops: [{ place: Kurrabin, track: "2" }], to: To Yarranook }
objectives:
  - { text: "Put {trip} in the siding.", when: trip arrives }
  - { text: "Bring {next} into platform 2.", when: next arrives }
mistakes:
  - { rule: subsidiary-home, when: start, do: [shunt 3 7] }
