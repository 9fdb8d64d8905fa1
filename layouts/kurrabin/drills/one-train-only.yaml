# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: One train only
layout: ../layout.yaml
grade: 4
briefing: >-
  There are people on the Down Main through platform 2. Ballast train {work} is to go through their worksite, if the
  Protection Officer agrees. {next} follows it.
lesson: >-
  Protection has to hold at every moment, and not only when it is given. A block is lifted for one movement. A route
  left to set again would have let the next train in behind it, with no command from you.
rules: [protection-holds, blocking-removal, blocking-restore]
work:
  - { authority: Worksite protection 4, holder: the Protection Officer, tracks: [DM8T], signals: ["3", "21"] }
trains:
  - { name: work, type: [Ballast], line: Down Main, km: 198.4, facing: down, to: To Yarranook }
  - { name: next, type: [Railcar, Express], from: From Ellerby, after: 200, to: To Yarranook }
objectives:
  - { text: "Get {work} through the worksite.", when: work passes 7 }
  - { text: "Get {next} past it.", when: next passes 9 }
  - { text: Leave nothing in force that is no longer needed., when: tidy }
mistakes:
  - { rule: protection-holds, when: start + 25, do: [auto 3] }
  - { rule: blocking-restore }
