# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: Held at the platform
layout: ../layout.yaml
grade: 2
briefing: >-
  {first} is at platform 2, for Penhurst. Signal WN5 has just been reported as failing to clear.
lesson: >-
  Try the signal first. Then have the train's number and the signal's from the driver, find out about the block,
  secure the facing points at the junction, and check the read-back.
rules: [pass-only-if-unclearable, pass-identity, pass-block-enquiry, pass-tell-condition, pass-read-back,
  pass-conflict, pass-facing-secured, pass-authority-source]
readBackErrors: [limit]
trains:
  - { name: first, type: [Suburban, Intercity], line: Down Main, km: 22.34, facing: down, stops: [{ place: Wollerton, track: "2", until: 10 }], to: To Penhurst }
events:
  - { when: start, do: fail signal WN5 }
objectives:
  - { text: "Send {first} on to Penhurst.", when: first passes M23.3 }
  - { text: Leave nothing in force that is no longer needed., when: tidy }
mistakes:
  - { rule: pass-block-enquiry }
  - { rule: pass-facing-secured }
  - { rule: pass-read-back }
