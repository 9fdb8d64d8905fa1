# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: A crossing at Dowerup
layout: ../layout.yaml
grade: 1
briefing: >-
  {down} is on its way from Mullering, to stop at Dowerup and go on to Korrelup. {up} is coming from Korrelup, and
  takes the loop at Dowerup to cross it. On Arc a controlled signal stays at STOP until a movement needs it.
lesson: >-
  Clear each signal for the train that is coming to it, and no sooner. Before you put one back, the crew must be
  told and able to stop. Under a CAN, put it back first and tell them after.
rules: [clear-when-needed, restrict-crew-told]
trains:
  - { name: down, type: [Railcar, Trip], line: Main, km: 109.0, facing: down, stops: [{ place: Dowerup, track: "Main" }], to: Korrelup }
  - { name: up, type: [Railcar, Trip], from: Korrelup, stops: [{ place: Dowerup, track: "Loop" }], to: Yandering }
objectives:
  - { text: "Get {down} through Dowerup.", when: down passes 24 }
  - { text: "Get {up} away from it.", when: up passes 32 }
mistakes:
  - { rule: clear-when-needed, when: start, do: [route 2 4] }
  - { rule: restrict-crew-told, when: down arrives + 25, do: [cancel 24] }
