# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: Control is calling
layout: ../layout.yaml
grade: 1
briefing: >-
  {first} is at platform 2, and is due away to Penhurst in three minutes. Answer the telephone when it rings.
lesson: >-
  A report counts from its first ring. Write it down on a CAN form, and see that the driver has it before the train
  goes.
rules: [answer-calls, can-record, can-warn]
trains:
  - { name: first, type: [Suburban, Intercity], line: Down Main, km: 22.34, facing: down, stops: [{ place: Wollerton, track: "2", until: 180 }], to: To Penhurst }
events:
  - { when: start + 10, do: condition speed Down Main from 23.5 to 23.8 20 }
objectives:
  - { text: "Send {first} on to Penhurst.", when: first leaves }
mistakes:
  - { rule: answer-calls }
  - { rule: can-warn }
