# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: A running signal is not a shunt signal
layout: ../layout.yaml
grade: 2
briefing: >-
  {first} stands at platform 1, for Ellerby. {second} is behind it and running late. Signal 8 has no subsidiary.
  Get both away.
lesson: >-
  A running signal may be cleared for a shunt, even into an occupied line, only where there is no shunt signal and
  the driver has been told. It is no way to close up a following train.
rules: [running-signal-shunt]
trains:
  - { name: first, type: [Railcar, Express], line: Up Main, km: 200.73, facing: up, stops: [{ place: Kurrabin, track: "1", until: 150 }], to: To Ellerby }
  - { name: second, type: [Railcar, Express], from: From Yarranook, to: To Ellerby }
objectives:
  - { text: "Get {first} away.", when: first passes 10 }
  - { text: "Get {second} away.", when: second passes 10 }
mistakes:
  - { rule: running-signal-shunt, when: second passes 203.8, do: [shunt 8 10] }
