# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: The home at Mullering
layout: ../layout.yaml
grade: 2
briefing: >-
  {first} is coming from Yandering, and stops on the main line at Mullering. Home signal 2 failed overnight.
lesson: >-
  Try the signal first. Then have the train's number and the signal's from the crew, find out about the block,
  secure the facing points, and check the read-back.
rules: [pass-only-if-unclearable, pass-identity, pass-block-enquiry, pass-tell-condition, pass-read-back,
  pass-conflict, pass-facing-secured]
readBackErrors: [limit]
trains:
  - { name: first, type: [Railcar, Trip], from: Yandering, stops: [{ place: Mullering, track: Main }], to: Korrelup }
events:
  - { when: start, do: fail signal 2 nothing-clears }
objectives:
  - { text: "Bring {first} in to Mullering.", when: first arrives }
  - { text: Leave nothing in force that is no longer needed., when: tidy }
mistakes:
  - { rule: pass-block-enquiry }
  - { rule: pass-facing-secured }
  - { rule: pass-read-back }
