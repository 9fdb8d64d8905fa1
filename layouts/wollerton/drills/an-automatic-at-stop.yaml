# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: An automatic at STOP
layout: ../layout.yaml
grade: 2
briefing: >-
  {first} is on its way to Penhurst, beyond the junction. A track circuit ahead of it shows occupied, and no train
  is known to be there.
lesson: >-
  The driver decides whether to pass a permissive signal, and will do so a minute after speaking to you. Tell them
  what you know of the block before then, or tell them to stay.
rules: [permissive-tell, permissive-information]
trains:
  - { name: first, type: [Suburban, Intercity], line: Down Main, km: 22.9, facing: down, to: To Penhurst }
events:
  - { when: start, do: fail track Down Main at 23.8 }
objectives:
  - { text: "See {first} on to Penhurst.", when: first leaves }
mistakes:
  - { rule: permissive-tell }
