# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: The platform road shows occupied
layout: ../layout.yaml
grade: 3
briefing: >-
  {first} is coming from Ashdale, for platform 2 and Penhurst. The platform road shows occupied, and no train is
  known to be on it.
lesson: >-
  A track circuit may be telling the truth about a broken rail. Say that the condition of the block is not known,
  and have the first driver through report on it.
rules: [pass-unknown-block, pass-tell-condition]
trains:
  - { name: first, type: [Suburban, Intercity], from: From Ashdale, stops: [{ place: Wollerton, track: "2" }], to: To Penhurst }
events:
  - { when: start, do: fail track Down Main at 22.2 }
objectives:
  - { text: "Work {first} through Wollerton.", when: first passes M23.3 }
  - { text: Leave nothing in force that is no longer needed., when: tidy }
mistakes:
  - { rule: pass-unknown-block }
