# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: Water over the rails
layout: ../layout.yaml
grade: 3
briefing: >-
  It has rained all night. {first} is for Korrelup.
lesson: >-
  Water over the rails closes the line, and any line beside it, until the track has been inspected. Here you are the
  controller, so it is you who sends someone to look.
rules: [can-protect, can-record]
settings: { repairS: 360 }
trains:
  - { name: first, type: [Railcar, Trip], from: Yandering, after: 20, to: Korrelup }
events:
  - { when: start + 5, do: condition flood Main from 104.6 to 104.9 }
objectives:
  - { text: "Send {first} on once the line is fit.", when: first passes 4 }
  - { text: "Leave nothing in force that is no longer needed.", when: tidy }
mistakes:
  - { rule: can-protect }
