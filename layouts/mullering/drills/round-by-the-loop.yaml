# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: Round by the loop
layout: ../layout.yaml
grade: 3
briefing: >-
  The shift before you protected work on the main line at Mullering. {first} is for Korrelup, and the loop is free.
lesson: >-
  A block may be lifted for another route, if that route keeps clear of the work. It goes back as soon as the train
  has passed.
rules: [blocking-removal, blocking-restore, protection-holds]
work:
  - { authority: Worksite protection 3, holder: the Protection Officer, line: Main, km: 104.6, toKm: 104.9, signals: ["2", "8"] }
trains:
  - { name: first, type: [Railcar, Trip], from: Yandering, to: Korrelup }
objectives:
  - { text: "Work {first} through the loop.", when: first passes 6 }
  - { text: Leave nothing in force that is no longer needed., when: tidy }
mistakes:
  - { rule: blocking-removal, when: first enters, do: [lift 1 route, route 2 4] }
  - { rule: blocking-restore }
