# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: Word from the track gang
layout: ../layout.yaml
grade: 1
briefing: >-
  {first} is at Mullering, and is due away to Korrelup in three minutes. Answer the telephone when it rings.
lesson: >-
  A report counts from its first ring. Write it down on a CAN form, and see that the crew has it before the train
  goes.
rules: [answer-calls, can-record, can-warn]
trains:
  - { name: first, type: [Railcar, Trip], line: Main, km: 105.25, facing: down, stops: [{ place: Mullering, track: Main, until: 180 }], to: Korrelup }
events:
  - { when: start + 10, do: condition speed Main from 107.5 to 108.0 40 }
objectives:
  - { text: "Work {first} as far as signal D109.", when: first passes D109 }
mistakes:
  - { rule: answer-calls }
  - { rule: can-warn }
