# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: A dead radio at the home
layout: ../layout.yaml
grade: 4
briefing: >-
  {first} is standing at home signal WN3, for platform 2.
lesson: >-
  An authority needs the driver's own word of which train and signal it is. With no radio, a Handsignaller carries
  your words and theirs, and adds nothing.
rules: [pass-handsignaller, pass-identity]
settings: { groundS: 60 }
trains:
  - { name: first, type: [Suburban, Intercity], line: Down Main, km: 21.88, facing: down, stops: [{ place: Wollerton, track: "2" }], to: To Penhurst }
events:
  - { when: start, do: fail signal WN3 }
  - { when: start + 1, do: fail train first radio }
objectives:
  - { text: "Bring {first} in to the platform.", when: first arrives }
mistakes:
  - { rule: pass-handsignaller, when: start + 20, do: [handsignaller WN3 post, handsignaller WN3 discretion] }
  - { rule: pass-identity, when: start + 12, do: [authorise first WN3 WN5] }
