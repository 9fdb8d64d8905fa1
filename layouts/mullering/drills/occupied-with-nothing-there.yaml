# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: "Occupied, with nothing there"
layout: ../layout.yaml
grade: 3
briefing: >-
  {first} is coming from Yandering, for Korrelup. A track circuit at Mullering shows occupied, and no train is known
  to be on it.
lesson: >-
  A track circuit may be telling the truth about a broken rail. Say that the condition of the block is not known,
  and have the first crew through report on it.
rules: [pass-unknown-block, pass-tell-condition]
trains:
  - { name: first, type: [Railcar, Trip], from: Yandering, to: Korrelup }
events:
  - { when: start, do: fail track Main at 104.7 }
objectives:
  - { text: "Work {first} through Mullering.", when: first passes D109 }
  - { text: Leave nothing in force that is no longer needed., when: tidy }
mistakes:
  - { rule: pass-unknown-block }
