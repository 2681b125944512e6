<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension id="application" point="org.eclipse.core.runtime.applications">
    <application><run class="org.genemix.workbench.WorkbenchApplication"/></application>
  </extension>
  <extension id="product" point="org.eclipse.core.runtime.products">
    <product application="org.genemix.workbench.application" name="genemix">
      <property name="appName" value="genemix"/>
      <property name="windowImages" value="icons/genemix-32.png,icons/genemix-128.png"/>
      <property name="preferenceCustomization" value="plugin_customization.ini"/>
    </product>
  </extension>

  <extension point="org.eclipse.ui.perspectives">
    <perspective id="org.genemix.workbench.welcome" name="Welcome" icon="platform:/plugin/org.genemix.workbench.kit/icons/home.svg" class="org.genemix.workbench.Perspective"/>
    <perspective id="org.genemix.workbench.data" name="Data" icon="platform:/plugin/org.genemix.workbench.kit/icons/table.svg" class="org.genemix.workbench.Perspective"/>
    <perspective id="org.genemix.workbench.models" name="Models" icon="platform:/plugin/org.genemix.workbench.kit/icons/model.svg" class="org.genemix.workbench.Perspective"/>
    <perspective id="org.genemix.workbench.results" name="Results" icon="platform:/plugin/org.genemix.workbench.kit/icons/profiles.svg" class="org.genemix.workbench.Perspective"/>
    <perspective id="org.genemix.workbench.figure" name="Figure" icon="platform:/plugin/org.genemix.workbench.kit/icons/heatmap.svg" class="org.genemix.workbench.Perspective"/>
  </extension>

  <extension point="org.eclipse.ui.views">
    <category id="org.genemix" name="genemix"/>
    <view id="org.genemix.workbench.view.welcome" name="Welcome" icon="platform:/plugin/org.genemix.workbench.kit/icons/home.svg" category="org.genemix" class="org.genemix.workbench.WelcomeView"/>
    <view id="org.genemix.workbench.view.design" name="Experiment" icon="platform:/plugin/org.genemix.workbench.kit/icons/options.svg" category="org.genemix" class="org.genemix.workbench.data.DesignView"/>
    <view id="org.genemix.workbench.view.steps" name="Preparation" icon="platform:/plugin/org.genemix.workbench.kit/icons/filter.svg" category="org.genemix" class="org.genemix.workbench.data.StepsView"/>
    <view id="org.genemix.workbench.view.sheet" name="Samples" icon="platform:/plugin/org.genemix.workbench.kit/icons/table.svg" category="org.genemix" class="org.genemix.workbench.data.SheetView"/>
    <view id="org.genemix.workbench.view.matrix" name="Matrix" icon="platform:/plugin/org.genemix.workbench.kit/icons/heatmap.svg" category="org.genemix" class="org.genemix.workbench.data.MatrixView"/>
    <view id="org.genemix.workbench.view.pca" name="PCA" icon="platform:/plugin/org.genemix.workbench.kit/icons/scatter.svg" category="org.genemix" class="org.genemix.workbench.data.SampleFigureView"/>
    <view id="org.genemix.workbench.view.correlations" name="Correlations" icon="platform:/plugin/org.genemix.workbench.kit/icons/heatmap.svg" category="org.genemix" class="org.genemix.workbench.data.SampleFigureView"/>
    <view id="org.genemix.workbench.view.library-sizes" name="Reads" icon="platform:/plugin/org.genemix.workbench.kit/icons/bars.svg" category="org.genemix" class="org.genemix.workbench.data.SampleFigureView"/>
    <view id="org.genemix.workbench.view.distributions" name="Distributions" icon="platform:/plugin/org.genemix.workbench.kit/icons/bars.svg" category="org.genemix" class="org.genemix.workbench.data.SampleFigureView"/>
    <view id="org.genemix.workbench.view.missing" name="Missing Cells" icon="platform:/plugin/org.genemix.workbench.kit/icons/missing.svg" category="org.genemix" class="org.genemix.workbench.data.SampleFigureView"/>
    <view id="org.genemix.workbench.view.registry" name="Installed" icon="platform:/plugin/org.genemix.workbench.kit/icons/model.svg" category="org.genemix" class="org.genemix.workbench.models.RegistryView"/>
    <view id="org.genemix.workbench.view.fit" name="Options" icon="platform:/plugin/org.genemix.workbench.kit/icons/options.svg" category="org.genemix" class="org.genemix.workbench.models.FitView"/>
    <view id="org.genemix.workbench.view.progress" name="Progress" icon="platform:/plugin/org.genemix.workbench.kit/icons/criterion.svg" category="org.genemix" class="org.genemix.workbench.models.ProgressView"/>
    <view id="org.genemix.workbench.view.summary" name="Result" icon="platform:/plugin/org.genemix.workbench.kit/icons/report.svg" category="org.genemix" class="org.genemix.workbench.results.SummaryView"/>
    <view id="org.genemix.workbench.view.clusters" name="Clusters" icon="platform:/plugin/org.genemix.workbench.kit/icons/scatter.svg" category="org.genemix" class="org.genemix.workbench.results.ClustersView"/>
    <view id="org.genemix.workbench.view.profiles" name="Profiles" icon="platform:/plugin/org.genemix.workbench.kit/icons/profiles.svg" category="org.genemix" class="org.genemix.workbench.results.ProfilesView"/>
    <view id="org.genemix.workbench.view.heatmap" name="Heat Map" icon="platform:/plugin/org.genemix.workbench.kit/icons/heatmap.svg" category="org.genemix" class="org.genemix.workbench.results.HeatMapView"/>
    <view id="org.genemix.workbench.view.criterion" name="Search" icon="platform:/plugin/org.genemix.workbench.kit/icons/criterion.svg" category="org.genemix" class="org.genemix.workbench.results.CriterionView"/>
    <view id="org.genemix.workbench.view.findings" name="More" icon="platform:/plugin/org.genemix.workbench.kit/icons/bars.svg" category="org.genemix" class="org.genemix.workbench.results.FindingsView"/>
    <view id="org.genemix.workbench.view.genes" name="Genes" icon="platform:/plugin/org.genemix.workbench.kit/icons/table.svg" category="org.genemix" class="org.genemix.workbench.results.GenesView"/>
    <view id="org.genemix.workbench.view.gene" name="Gene" icon="platform:/plugin/org.genemix.workbench.kit/icons/profiles.svg" category="org.genemix" class="org.genemix.workbench.results.GeneView"/>
    <view id="org.genemix.workbench.view.dependence" name="Factors" icon="platform:/plugin/org.genemix.workbench.kit/icons/filter.svg" category="org.genemix" class="org.genemix.workbench.results.DependenceView"/>
    <view id="org.genemix.workbench.view.paper" name="Figure" icon="platform:/plugin/org.genemix.workbench.kit/icons/heatmap.svg" category="org.genemix" class="org.genemix.workbench.results.PaperView"/>
  </extension>

  <extension point="org.eclipse.ui.commands">
    <command id="org.genemix.workbench.open-data" name="Open Data…"/>
    <command id="org.genemix.workbench.open-result" name="Open Result…"/>
    <command id="org.genemix.workbench.save" name="Save Result As…"/>
    <command id="org.genemix.workbench.close" name="Close Result"/>
    <command id="org.genemix.workbench.close-all" name="Close All Results"/>
    <command id="org.genemix.workbench.export-genes" name="Export Gene List…"/>
    <command id="org.genemix.workbench.export" name="Export Result…"/>
    <command id="org.genemix.workbench.report" name="Open Report"/>
    <command id="org.genemix.workbench.paper" name="Export for a Paper…"/>
    <command id="org.genemix.workbench.undo" name="Undo"/>
    <command id="org.genemix.workbench.redo" name="Redo"/>
    <command id="org.genemix.workbench.figure" name="Figure for a Paper"/>
    <command id="org.genemix.workbench.side-by-side" name="Two Clusters Side by Side…"/>
    <command id="org.genemix.workbench.fewer" name="Fewer Clusters"/>
    <command id="org.genemix.workbench.more" name="More Clusters"/>
    <command id="org.genemix.workbench.names" name="Add Gene Names…"/>
    <command id="org.genemix.workbench.locate" name="Locate a List of Genes…"/>
    <command id="org.genemix.workbench.similar" name="Similar Genes…"/>
    <command id="org.genemix.workbench.cluster" name="Find Clusters"/>
    <command id="org.genemix.workbench.merge" name="Merge Clusters"/>
    <command id="org.genemix.workbench.split" name="Split Cluster"/>
    <command id="org.genemix.workbench.settings" name="Change the Settings"/>
    <command id="org.genemix.workbench.fetch-sets" name="Download Gene Sets…"/>
    <command id="org.genemix.workbench.manual" name="Manual"/>
    <command id="org.genemix.workbench.find" name="Find Gene"/>
    <command id="org.genemix.workbench.fit" name="Fit"/>
    <command id="org.genemix.workbench.cancel" name="Cancel Fit"/>
    <command id="org.genemix.workbench.rename" name="Rename Cluster…"/>
    <command id="org.genemix.workbench.enrich" name="Test Gene Sets…"/>
    <command id="org.genemix.workbench.ask" name="Ask a Question…"/>
    <command id="org.genemix.workbench.stability" name="Check Stability…"/>
    <command id="org.genemix.workbench.compare" name="Compare…"/>
    <command id="org.genemix.workbench.assign" name="Assign New Genes or Samples…"/>
    <command id="org.genemix.workbench.rerun" name="Run Again"/>
    <command id="org.genemix.workbench.install" name="Install New Software…"/>
    <command id="org.genemix.workbench.update" name="Check for Updates"/>
    <command id="org.genemix.workbench.plugins" name="Remove a Plugin…"/>
    <command id="org.genemix.workbench.about" name="About genemix"/>
  </extension>

  <extension point="org.eclipse.ui.commandImages">
    <image commandId="org.genemix.workbench.open-data" icon="platform:/plugin/org.genemix.workbench.kit/icons/open-data.svg"/>
    <image commandId="org.genemix.workbench.open-result" icon="platform:/plugin/org.genemix.workbench.kit/icons/open-result.svg"/>
    <image commandId="org.genemix.workbench.save" icon="platform:/plugin/org.genemix.workbench.kit/icons/save.svg"/>
    <image commandId="org.genemix.workbench.export-genes" icon="platform:/plugin/org.genemix.workbench.kit/icons/export.svg"/>
    <image commandId="org.genemix.workbench.report" icon="platform:/plugin/org.genemix.workbench.kit/icons/report.svg"/>
    <image commandId="org.genemix.workbench.fit" icon="platform:/plugin/org.genemix.workbench.kit/icons/fit.svg"/>
    <image commandId="org.genemix.workbench.cluster" icon="platform:/plugin/org.genemix.workbench.kit/icons/fit.svg"/>
    <image commandId="org.genemix.workbench.figure" icon="platform:/plugin/org.genemix.workbench.kit/icons/heatmap.svg"/>
    <image commandId="org.genemix.workbench.undo" icon="platform:/plugin/org.genemix.workbench.kit/icons/undo.svg"/>
    <image commandId="org.genemix.workbench.cancel" icon="platform:/plugin/org.genemix.workbench.kit/icons/stop.svg"/>
    <image commandId="org.genemix.workbench.enrich" icon="platform:/plugin/org.genemix.workbench.kit/icons/scatter.svg"/>
    <image commandId="org.genemix.workbench.install" icon="platform:/plugin/org.genemix.workbench.kit/icons/add.svg"/>
  </extension>

  <extension point="org.eclipse.ui.bindings">
    <scheme id="org.genemix.workbench.keys" name="genemix" parentId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key sequence="M1+O" commandId="org.genemix.workbench.open-data" schemeId="org.genemix.workbench.keys"/>
    <key sequence="M1+M2+O" commandId="org.genemix.workbench.open-result" schemeId="org.genemix.workbench.keys"/>
    <key sequence="M1+S" commandId="org.genemix.workbench.save" schemeId="org.genemix.workbench.keys"/>
    <key sequence="M1+W" commandId="org.genemix.workbench.close" schemeId="org.genemix.workbench.keys"/>
    <key sequence="M1+E" commandId="org.genemix.workbench.export-genes" schemeId="org.genemix.workbench.keys"/>
    <key sequence="M1+M2+E" commandId="org.genemix.workbench.export" schemeId="org.genemix.workbench.keys"/>
    <key sequence="M1+F" commandId="org.genemix.workbench.find" schemeId="org.genemix.workbench.keys"/>
    <key sequence="M1+R" commandId="org.genemix.workbench.fit" schemeId="org.genemix.workbench.keys"/>
    <key sequence="M1+." commandId="org.genemix.workbench.cancel" schemeId="org.genemix.workbench.keys"/>
    <key sequence="F2" commandId="org.genemix.workbench.rename" schemeId="org.genemix.workbench.keys"/>
    <key sequence="F1" commandId="org.genemix.workbench.manual" schemeId="org.genemix.workbench.keys"/>
    <key sequence="M1+Z" commandId="org.genemix.workbench.undo" schemeId="org.genemix.workbench.keys"/>
    <key sequence="M1+M2+Z" commandId="org.genemix.workbench.redo" schemeId="org.genemix.workbench.keys"/>
    <key sequence="M1+5" commandId="org.genemix.workbench.figure" schemeId="org.genemix.workbench.keys"/>
    <key sequence="M1+K" commandId="org.genemix.workbench.cluster" schemeId="org.genemix.workbench.keys"/>
    <key sequence="M1+L" commandId="org.genemix.workbench.locate" schemeId="org.genemix.workbench.keys"/>
    <key sequence="M1+G" commandId="org.genemix.workbench.enrich" schemeId="org.genemix.workbench.keys"/>
    <key sequence="M1+1" commandId="org.eclipse.ui.perspectives.showPerspective" schemeId="org.genemix.workbench.keys">
      <parameter id="org.eclipse.ui.perspectives.showPerspective.perspectiveId" value="org.genemix.workbench.welcome"/>
    </key>
    <key sequence="M1+2" commandId="org.eclipse.ui.perspectives.showPerspective" schemeId="org.genemix.workbench.keys">
      <parameter id="org.eclipse.ui.perspectives.showPerspective.perspectiveId" value="org.genemix.workbench.data"/>
    </key>
    <key sequence="M1+3" commandId="org.eclipse.ui.perspectives.showPerspective" schemeId="org.genemix.workbench.keys">
      <parameter id="org.eclipse.ui.perspectives.showPerspective.perspectiveId" value="org.genemix.workbench.models"/>
    </key>
    <key sequence="M1+4" commandId="org.eclipse.ui.perspectives.showPerspective" schemeId="org.genemix.workbench.keys">
      <parameter id="org.eclipse.ui.perspectives.showPerspective.perspectiveId" value="org.genemix.workbench.results"/>
    </key>
  </extension>

  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="menu:org.eclipse.ui.main.menu">
      <menu id="file" label="&amp;File">
        <command commandId="org.genemix.workbench.open-data"/>
        <command commandId="org.genemix.workbench.open-result"/>
        <separator name="group1" visible="true"/>
        <command commandId="org.genemix.workbench.save"/>
        <command commandId="org.genemix.workbench.close"/>
        <command commandId="org.genemix.workbench.close-all"/>
        <separator name="group2" visible="true"/>
        <command commandId="org.genemix.workbench.export-genes"/>
        <command commandId="org.genemix.workbench.export"/>
        <command commandId="org.genemix.workbench.figure"/>
        <command commandId="org.genemix.workbench.paper"/>
        <command commandId="org.genemix.workbench.report"/>
        <separator name="additions" visible="true"/>
        <command commandId="org.eclipse.ui.file.exit" label="Quit"/>
      </menu>
      <menu id="edit" label="&amp;Edit">
        <command commandId="org.genemix.workbench.undo"/>
        <command commandId="org.genemix.workbench.redo"/>
        <command commandId="org.eclipse.ui.edit.copy" label="Copy"/>
        <command commandId="org.eclipse.ui.edit.paste" label="Paste"/>
        <command commandId="org.eclipse.ui.edit.selectAll" label="Select All"/>
        <separator name="group3" visible="true"/>
        <command commandId="org.genemix.workbench.find"/>
        <command commandId="org.genemix.workbench.locate"/>
        <command commandId="org.genemix.workbench.similar"/>
        <separator name="additions" visible="true"/>
      </menu>
      <menu id="model" label="&amp;Model">
        <command commandId="org.genemix.workbench.cluster"/>
        <command commandId="org.genemix.workbench.fit"/>
        <command commandId="org.genemix.workbench.cancel"/>
        <separator name="additions" visible="true"/>
      </menu>
      <menu id="result" label="&amp;Result">
        <command commandId="org.genemix.workbench.rename"/>
        <command commandId="org.genemix.workbench.merge"/>
        <command commandId="org.genemix.workbench.split"/>
        <command commandId="org.genemix.workbench.fewer"/>
        <command commandId="org.genemix.workbench.more"/>
        <command commandId="org.genemix.workbench.side-by-side"/>
        <command commandId="org.genemix.workbench.settings"/>
        <separator name="group4" visible="true"/>
        <command commandId="org.genemix.workbench.enrich"/>
        <command commandId="org.genemix.workbench.names"/>
        <command commandId="org.genemix.workbench.fetch-sets"/>
        <command commandId="org.genemix.workbench.ask"/>
        <command commandId="org.genemix.workbench.stability"/>
        <command commandId="org.genemix.workbench.compare"/>
        <command commandId="org.genemix.workbench.assign"/>
        <command commandId="org.genemix.workbench.rerun"/>
        <separator name="additions" visible="true"/>
      </menu>
      <menu id="window" label="&amp;Window">
        <command commandId="org.eclipse.ui.perspectives.showPerspective" label="Welcome">
          <parameter name="org.eclipse.ui.perspectives.showPerspective.perspectiveId" value="org.genemix.workbench.welcome"/>
        </command>
        <command commandId="org.eclipse.ui.perspectives.showPerspective" label="Data">
          <parameter name="org.eclipse.ui.perspectives.showPerspective.perspectiveId" value="org.genemix.workbench.data"/>
        </command>
        <command commandId="org.eclipse.ui.perspectives.showPerspective" label="Models">
          <parameter name="org.eclipse.ui.perspectives.showPerspective.perspectiveId" value="org.genemix.workbench.models"/>
        </command>
        <command commandId="org.eclipse.ui.perspectives.showPerspective" label="Results">
          <parameter name="org.eclipse.ui.perspectives.showPerspective.perspectiveId" value="org.genemix.workbench.results"/>
        </command>
        <separator name="group5" visible="true"/>
        <command commandId="org.eclipse.ui.perspectives.showPerspective" label="Other Perspective…"/>
        <command commandId="org.eclipse.ui.views.showView" label="Show View…"/>
        <command commandId="org.eclipse.ui.window.resetPerspective" label="Reset Layout…"/>
        <separator name="additions" visible="true"/>
        <command commandId="org.eclipse.ui.window.preferences" label="Preferences"/>
      </menu>
      <menu id="help" label="&amp;Help">
        <command commandId="org.genemix.workbench.manual"/>
        <command commandId="org.genemix.workbench.install"/>
        <command commandId="org.genemix.workbench.update"/>
        <command commandId="org.genemix.workbench.plugins"/>
        <separator name="additions" visible="true"/>
        <command commandId="org.genemix.workbench.about"/>
      </menu>
    </menuContribution>
    <menuContribution locationURI="toolbar:org.eclipse.ui.main.toolbar">
      <toolbar id="org.genemix.workbench.toolbar">
        <command commandId="org.genemix.workbench.open-data" label="Open Data" tooltip="Open Data…" mode="FORCE_TEXT"/>
        <separator name="tool2" visible="true"/>
        <command commandId="org.genemix.workbench.open-result" label="Open Result" tooltip="Open Result…" mode="FORCE_TEXT"/>
        <separator name="tool3" visible="true"/>
        <command commandId="org.genemix.workbench.save" label="Save" tooltip="Save Result As…" mode="FORCE_TEXT"/>
        <separator name="tool4" visible="true"/>
        <command commandId="org.genemix.workbench.cluster" label="Find Clusters" tooltip="Find Clusters" mode="FORCE_TEXT"/>
        <separator name="tool5" visible="true"/>
        <command commandId="org.genemix.workbench.enrich" label="Gene Sets" tooltip="Test Gene Sets…" mode="FORCE_TEXT"/>
        <separator name="tool6" visible="true"/>
        <command commandId="org.genemix.workbench.export-genes" label="Gene List" tooltip="Export Gene List…" mode="FORCE_TEXT"/>
        <separator name="tool8" visible="true"/>
        <command commandId="org.genemix.workbench.figure" label="Figure" tooltip="Figure for a Paper" mode="FORCE_TEXT"/>
        <separator name="tool7" visible="true"/>
        <command commandId="org.genemix.workbench.report" label="Report" tooltip="Open Report" mode="FORCE_TEXT"/>
      </toolbar>
    </menuContribution>
  </extension>

  <extension point="org.eclipse.ui.preferencePages">
    <page id="org.genemix.workbench.preferences" name="Threads and Memory" class="org.genemix.workbench.PreferencesPage"/>
  </extension>
</plugin>
