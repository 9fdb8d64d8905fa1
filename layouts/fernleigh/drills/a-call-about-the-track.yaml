# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: A call about the track
layout: ../layout.yaml
grade: 1
briefing: >-
  {first} is at the platform, and is due away to Sawpit in three minutes. Answer the telephone when it rings.
lesson: >-
  A report counts from its first ring. Write it down on a CAN form, and see that the driver has it before the train
  goes.
rules: [answer-calls, can-record, can-warn]
trains:
  - { name: first, type: [Railmotor, Heritage], line: Main, km: 12.67, facing: down, stops: [{ place: Fernleigh, track: Platform, until: 180 }], to: Sawpit }
events:
  - { when: start + 10, do: condition speed Main from 13.4 to 13.7 15 }
objectives:
  - { text: "Send {first} on to Sawpit.", when: first leaves }
mistakes:
  - { rule: answer-calls }
  - { rule: can-warn }
