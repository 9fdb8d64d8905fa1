# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: Which loop?
layout: ../layout.yaml
grade: 3
briefing: >-
  A Protection Officer will ring for a short worksite. {first} is for Korrelup.
lesson: >-
  Two loops look alike from the ground. The kilometrage and the nearest signal must agree before any protection is
  given.
rules: [worksite-located]
trains:
  - { name: first, type: [Railcar], from: Yandering, after: 200, to: Korrelup }
events:
  - { when: start + 5, do: request worksite 3 Dowerup Loop from 114.2 to 114.4 said Mullering Loop from 104.6 to 104.8 }
objectives:
  - { text: "Protect the work where it really is.", when: protected }
  - { text: "Get {first} through Mullering.", when: first passes 4 }
  - { text: "Leave nothing in force that is no longer needed.", when: tidy }
mistakes:
  - { rule: worksite-located }
