# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: The line beside it
layout: ../layout.yaml
grade: 4
briefing: >-
  It is a hot afternoon. {up} is for Ellerby, and {down} for Yarranook.
lesson: >-
  A buckle closes its own line, and may throw it towards the next. Trains on that one are warned, and go past at
  restricted speed.
rules: [can-protect, can-warn, can-report]
start: "14:30"
settings: { repairS: 360 }
trains:
  - { name: up, type: [Railcar, Express], from: From Yarranook, to: To Ellerby }
  - { name: down, type: [Railcar, Express], from: From Ellerby, after: 60, to: To Yarranook }
events:
  - { when: up enters + 5, do: condition buckle Down Main at 202.4 }
objectives:
  - { text: "Warn {up}.", when: up warned }
  - { text: "Get {down} away once the line is fit.", when: down passes 202.9 }
  - { text: "Leave nothing in force that is no longer needed.", when: tidy }
mistakes:
  - { rule: can-warn }
  - { rule: can-protect }
