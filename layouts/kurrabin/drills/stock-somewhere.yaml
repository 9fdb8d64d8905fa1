# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: Stock, somewhere
layout: ../layout.yaml
grade: 3
briefing: >-
  {down} is for Yarranook, and {up} for Ellerby.
lesson: >-
  A report is no use until you know its line and kilometrage, so ask. Stock wanders: trains on the next line are
  warned too, and everyone who was warned hears when it is over.
rules: [can-record, can-warn]
settings: { repairS: 360 }
trains:
  - { name: down, type: [Railcar, Express], from: From Ellerby, after: 60, to: To Yarranook }
  - { name: up, type: [Railcar, Express], from: From Yarranook, after: 120, to: To Ellerby }
events:
  - { when: start + 5, do: condition stock Down Main from 200.2 to 200.5 vague }
objectives:
  - { text: "Warn {down}.", when: down warned }
  - { text: "Warn {up}.", when: up warned }
  - { text: "See the CAN to its end.", when: can-ended }
  - { text: "Leave nothing in force that is no longer needed.", when: tidy }
mistakes:
  - { rule: can-warn }
  - { rule: can-record }
